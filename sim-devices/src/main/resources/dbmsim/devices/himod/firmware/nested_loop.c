/*
 * The nested-loop join (Shin and Meltzer, HIMOD, section II.A), which compares every source with
 * every target. Screening a group does just that, so both whole lists are passed on as one group.
 */
#include "methods.h"

ALWAYS_INLINE struct tuple *without_nulls(enum key_shape shape, struct key_place place,
                                          struct tuple *tuples) {
  struct tuple **link = &tuples;
  while (*link != NULL) {
    if (SELDOM(key_is_null(shape, place, *link))) {
      *link = (*link)->next;
    } else {
      link = &(*link)->next;
    }
  }
  return tuples;
}

static STATE(selecting) struct tuple *matchable(const struct matching *matching, enum side side,
                                                struct tuple *tuples) {
  return matching->nulls_match
             ? tuples
             : WITH_SHAPE(matching->shape, without_nulls, key_place(matching, side), tuples);
}

struct list nested_loop(struct processor *host, const struct step *step, struct list sources,
                        struct list targets) {
  struct operation operation;
  operation_open(&operation, step, host, true);
  struct tuple *source = matchable(&step->matching, SOURCE, sources.head);
  struct tuple *target = matchable(&step->matching, TARGET, targets.head);
  if (is_wanted(step->matching.grouping, source, target)) {
    operation.handle(&operation, source, target);
  }
  return operation_close(&operation);
}
