/* The heap of a machine with disks, which is used again and again. */
#include "backends.h"
#include "operand.h"
#include "soft.h"

/* So many blocks for each disk fit the heap. Reading takes 4 of them, and writing 3. */
#define BLOCKS_EACH 24

char *heap_start, *heap_end;

/* A software back-end's tables last for the whole run, so they lie above the host's piece. */
void divide_heap(struct processor *self) {
  struct machine *machine = self->machine;
  bool software = machine->method == METHOD_BACKENDS && !machine->backends->hardware;
  uint32_t each = software ? soft_bytes(machine) : 0;
  uint32_t pieces = software ? machine->backends->count : 0;
  if ((uint64_t)pieces * each > (uint32_t)(machine->limit - machine->free)) {
    end(END_OUT_OF_MEMORY);
  }
  if (self->role != ROLE_HOST) {
    self->limit = machine->limit - self->number * each;
    self->free = self->limit - each;
  } else {
    self->free = machine->free;
    self->limit = machine->limit - pieces * each;
  }
}

void open_heap(struct processor *host) {
  heap_start = host->free;
  heap_end = host->limit;
  struct disks *disks = host->machine->disks;
  uint32_t words = room_of(host) / (4 * BLOCKS_EACH * disks->count);
  if (words < disks->block_words) {
    disks->block_words = words;
  }
}

/* dbmsim takes the machine's `free` to show how much memory was used, so it marks the peak. */
void release(struct processor *host, char *mark) {
  struct machine *machine = host->machine;
  char *peak = machine->limit - room_of(host);
  if (peak > machine->free) {
    machine->free = peak;
  }
  host->free = mark;
}
