/*
 * Exact decimal sums of any width.
 *
 * A sum is added up as on paper, with a column for each power of ten. A column is a whole word, so
 * carries wait until the end. It can take 238 million nines, and no list has that many tuples.
 */
#ifndef SUM_H
#define SUM_H

#include "machine.h"
#include "number.h"

struct sum {
  int32_t *columns;  /* Indexed by the power of ten, so from below 0. */
  int32_t low, high; /* All other columns are zero. */
  int32_t reach;     /* No term has a digit further than this from the units. */
};

/* Readies a sum of zero, for results of up to `width` characters. */
void sum_open(struct sum *sum, struct processor *processor, uint32_t width);

/* What sum_open() allocates. */
uint32_t sum_bytes(uint32_t width);

/* The same, in so many bytes of the caller's. */
void sum_open_in(struct sum *sum, int32_t *columns, uint32_t width);

/* Gives the highest of `count` columns to add to, or NULL if they are out of reach. */
int32_t *sum_columns(struct sum *sum, int32_t high, uint32_t count);

void sum_add(struct sum *sum, const struct number *number);

/* Adds the integer `high` * 2^32 + `low`. */
void sum_add_integer(struct sum *sum, int64_t high, uint32_t low);

/* Each writes a decimal field, and leaves the sum at zero. */
void sum_write(struct sum *sum, uint32_t *text, uint32_t width);

/* An average has at most 16 significant digits. A tie is rounded to the even digit. */
void sum_write_average(struct sum *sum, uint32_t count, uint32_t *text, uint32_t width);

#endif
