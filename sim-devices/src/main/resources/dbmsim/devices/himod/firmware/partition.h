/* Dividing operands that are too large for memory, as in the GRACE hash join. */
#ifndef PARTITION_H
#define PARTITION_H

#include "subtotals.h"

/* The tuples of both operands whose keys have one hash address. */
struct partition {
  struct operand operands[2];
  uint32_t has_tuples;
  uint32_t mixed; /* Whether they have different key codes, so that hashing can divide them. */
  uint32_t code;  /* That of the first. */
};

/*
 * Writes the operands of a join or a fold to `*count` partitions, or to as many as memory has
 * buffers for, and allocates and gives these. Each `depth` has a hash function of its own. An
 * aggregate's subtotals first take the tuples that are theirs. For other steps they are NULL.
 */
struct partition *partition(struct processor *host, const struct step *step,
                            struct operand *operands, struct subtotals *subtotals, uint32_t depth,
                            uint32_t *count);

#endif
