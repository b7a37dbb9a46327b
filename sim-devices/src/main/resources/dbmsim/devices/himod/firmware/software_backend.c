/*
 * A 68030 behind the coprocessor interface, which runs SOFT as a program (Shin and Meltzer, HIMOD,
 * section IV.B; Shin, 1996, section 4.1). Its tuples and tables are in main memory.
 */
#include "backends.h"
#include "operand.h"
#include "soft.h"

/* The bus interface unit from behind: the registers of SoftwareBackend.java. */
struct interface {
  uint32_t status; /* Reading it lowers the interrupt line, which a job or a fetch raises. */
  enum command command;
  struct group lists;
  struct tuple **table;
  struct group found; /* Writing its targets queues it for the host. */
  uint32_t finished;
};
#define INTERFACE ((volatile struct interface *)0xFFFF8000)

enum status { HAS_JOB = 1, HAS_ROOM = 2 };

STATE(idle) static void await_job(void) {
  while (!(INTERFACE->status & HAS_JOB)) {
    await_interrupt();
  }
}

STATE(queue_wait) static void await_room(void) {
  do {
    await_interrupt();
  } while (!(INTERFACE->status & HAS_ROOM));
}

STATE(reporting)
static void send(struct operation *unused, struct tuple *sources, struct tuple *targets) {
  (void)unused;
  if (!(INTERFACE->status & HAS_ROOM)) {
    await_room();
  }
  INTERFACE->found.sources = sources;
  INTERFACE->found.targets = targets;
}

STATE(reporting) void serve_as_backend(struct processor *self) {
  interrupts_install();
  if (self->machine->disks != NULL) {
    divide_heap(self);
  }
  struct soft soft;
  soft_open(&soft, self);
  for (;;) {
    await_job();
    forget_cached_data();
    const struct matching *matching = &backends_step->matching;
    enum command command = INTERFACE->command;
    struct tuple *sources = INTERFACE->lists.sources;
    struct tuple *targets = INTERFACE->lists.targets;
    if (command == COMMAND_SPLIT) {
      struct tuple **table = INTERFACE->table;
      soft_split(self, matching, SOURCE, sources, table);
      soft_split(self, matching, TARGET, targets, table + self->machine->buckets);
    } else {
      soft_filter(&soft, matching, sources, targets, command == COMMAND_RESUME ? 1 : 0, send, NULL);
    }
    INTERFACE->finished = 1;
  }
}
