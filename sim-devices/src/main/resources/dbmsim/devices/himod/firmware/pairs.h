/*
 * Joins that try their pairs one by one: left joins, semijoins and antijoins with a further
 * condition, and joins without a key. They run as folds, so every method can find their groups.
 */
#ifndef PAIRS_H
#define PAIRS_H

#include "operation.h"

/* Sources that are looking for targets, which may come in several lists. */
struct seekers {
  struct tuple *unmatched;
  struct tuple *matched; /* Only those that a further target would still add to. */
  bool compares_keys;    /* If not, all keys are known to be equal. */
};

/* Whether a rule gives what it does for each source, whatever the other sources are. */
static inline bool pairs_up(const struct rule *rule) {
  return rule->kind <= RULE_FLAGGED;
}

/* Tries the seekers with some targets, whose links stay as they are. */
void pair_up(struct operation *operation, struct seekers *seekers, const struct tuple *targets);

/* Gives what comes of the sources that no target has matched. */
void give_unmatched(struct operation *operation, struct tuple *sources);

/* Does both, for a group. */
group_handler give_pairs;

#endif
