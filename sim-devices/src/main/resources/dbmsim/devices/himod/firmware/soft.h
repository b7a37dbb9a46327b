/* Shin's stack oriented filter technique, SOFT, as a program. */
#ifndef SOFT_H
#define SOFT_H

#include "operation.h"

struct soft_table;

/* One processor's stack of tables. It serves any number of operations, one after another. */
struct soft {
  struct processor *processor;
  struct soft_table *tables; /* By level. Each is made when it is first needed. */
  const struct matching *matching;
  group_handler *handle;
  struct operation *operation;
};

/* The most that a stack allocates. */
uint32_t soft_bytes(const struct machine *machine);

/* The stack gets the shape that the processor's machine gives. */
void soft_open(struct soft *soft, struct processor *processor);

/*
 * Filters two lists, with the stack beginning at `level`, and calls `handle` with each group that
 * can give a result. `operation` is only passed on. NULL keys are dropped at level 0.
 */
void soft_filter(struct soft *soft, const struct matching *matching, struct tuple *sources,
                 struct tuple *targets, uint32_t level, group_handler *handle,
                 struct operation *operation);

/* Divides one list as level 0 would, into `heads`: a word for each bucket, cleared by the caller.
 */
void soft_split(struct processor *processor, const struct matching *matching, enum side side,
                struct tuple *tuples, struct tuple **heads);

#endif
