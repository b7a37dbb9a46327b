/*
 * Shin's storage level as the host uses it (Shin, 1996, section 5). The relations lie on the disks
 * of the HAFs, which send the host only the tuples that it may want.
 */
#ifndef STORAGE_H
#define STORAGE_H

#include "operation.h"

/* Whether the HAFs can give a step's tuples: a scan, or selections and reshapes above one. */
static inline bool is_on_disks(const struct machine *machine, const struct step *step) {
  if (machine->method != METHOD_STORAGE) {
    return false;
  }
  return origin_of(step)->kind == STEP_SCAN;
}

/* Brings the tuples of a step that is on the disks into main memory. */
struct list fetch_from_disks(struct processor *host, const struct step *step);

/* An operand that is on the disks stays there: it is not evaluated, and its list is empty. */
method use_storage;

/* Deals the plan's result to the HAFs in turn, and returns when it is on their disks. */
void store_on_hafs(struct processor *host, struct list result);

/* A HAF's whole program. */
_Noreturn void serve_as_haf(struct processor *self);

#endif
