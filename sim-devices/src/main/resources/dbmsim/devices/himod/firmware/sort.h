/* ORDER BY and LIMIT: a merge sort of linked tuples, which forgets those beyond the limit. */
#ifndef SORT_H
#define SORT_H

#include "runs.h"

struct ranking {
  const struct ordering *ordering;
  uint32_t size;
  const struct tuple *bar; /* If not NULL, a tuple must come before this one to be of use. */
  struct tuple *spare;     /* Those that were last dropped. */
  struct tuple *runs[RUNS];
};

/* Whether a tuple may be within the limit. Only equal records tie, so either of two will do. */
static inline bool may_rank(const struct ranking *ranking, const struct tuple *tuple) {
  return ranking->bar == NULL ? ranking->ordering->end != 0
                              : order_compare(ranking->ordering, tuple, ranking->bar) < 0;
}

/* Links a tuple in. Whenever it has twice the limit, the latter half becomes `spare`. */
void rank(struct ranking *ranking, struct tuple *tuple);

/* Takes all its tuples out, in order. */
struct list take_ranked(struct ranking *ranking);

/* Likewise, but gives only the ordering's slice. */
struct list take_slice(struct ranking *ranking);

/* Relinks a list into the slice of a STEP_SORT. */
struct list sort_list(const struct step *step, struct list tuples);

#endif
