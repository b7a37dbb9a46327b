/* Where every processor begins and ends, and the heap that they share. */
#include "backends.h"
#include "board.h"
#include "external.h"
#include "machine.h"
#include "operation.h"
#include "storage.h"

/* Small enough to waste little, and large enough for the shared heap to be seldom locked. */
#define PIECE_BYTES 4096U

static _Noreturn __attribute__((used)) void run(struct processor *self) {
  __asm__ volatile("movec %0,%%cacr" : : "d"(CACHES_ON));
  switch (self->role) {
  case ROLE_BACKEND:
    serve_as_backend(self);
  case ROLE_HAF:
    serve_as_haf(self);
  case ROLE_MERGER:
    serve_as_merger(self);
  default:
    if (self->machine->disks != NULL) {
      evaluate_with_disks(self);
      break;
    }
    self->machine->result = evaluate(self, self->machine->plan);
    if (self->machine->method == METHOD_STORAGE && self->machine->storage->stores_result) {
      store_on_hafs(self, self->machine->result);
    }
  }
  end(END_DONE);
}

__asm__(".text\n"
        ".globl _start\n"
        ".type _start, @function\n"
        "_start: move.l %a0,-(%sp)\n"
        "        jsr run\n"
        ".size _start, . - _start");

void end(enum ending reason) {
  register uint32_t d0 __asm__("d0") = reason;
  __asm__ volatile("trap #15" : : "d"(d0) : "memory");
  __builtin_unreachable();
}

void *allocate_afresh(struct processor *processor, uint32_t bytes) {
  struct machine *machine = processor->machine;
  if (machine->disks != NULL) {
    end(END_OUT_OF_MEMORY); /* The whole heap has been divided. */
  }
  uint32_t taken = bytes < PIECE_BYTES ? PIECE_BYTES : bytes;
  /* The cache may hold an old value. CAS reads memory itself, and gives the true one on failure. */
  char *start = machine->free;
  do {
    if (taken > (uint32_t)(machine->limit - start)) {
      end(END_OUT_OF_MEMORY);
    }
  } while (!__atomic_compare_exchange_n(&machine->free, &start, start + taken, false,
                                        __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST));
  if (bytes < PIECE_BYTES) {
    processor->free = start + bytes;
    processor->limit = start + taken;
  }
  return start;
}
