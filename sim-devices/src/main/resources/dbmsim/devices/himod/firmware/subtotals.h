/*
 * An aggregate whose operand does not fit in memory keeps subtotals for the first keys that it
 * meets, and only the tuples of other keys go on to the partitions. So a group may be of any size,
 * and an aggregate with few groups writes nothing.
 */
#ifndef SUBTOTALS_H
#define SUBTOTALS_H

#include "operand.h"
#include "operation.h"

#define MOST_SUBTOTALS 32

struct subtotal;

struct subtotals {
  struct sink sink;
  struct sink *others; /* Takes the tuples of the other keys. */
  struct operation operation;
  uint32_t vacancies;
  char *unused; /* The memory of the subtotals to come. */
  /* Tuples wait as copies, and are added when there is no room for more. */
  char *start, *free, *limit;
  struct tuple *scratch;
  struct subtotal *slots[2 * MOST_SUBTOTALS];
};

static inline bool is_aggregate(const struct step *step) {
  return step->matching.rule->kind == RULE_AGGREGATE;
}

/* Takes a small share of the host's room. */
struct subtotals *subtotals_open(struct processor *host, const struct step *step);

/* Gives the host's sink a result tuple for each key. */
void subtotals_close(struct subtotals *subtotals);

#endif
