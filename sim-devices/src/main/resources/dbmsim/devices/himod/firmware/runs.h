/* The merge sort of linked lists, for the sort-merge join and for ORDER BY. */
#ifndef RUNS_H
#define RUNS_H

#include "methods.h"

#define RUNS 32

/* Merges two sorted lists, neither empty. A link is written only where the lists take turns. */
ALWAYS_INLINE struct tuple *interleave(enum key_shape shape, struct key_place place,
                                       struct tuple *a, struct tuple *b) {
  if (keys_compare(shape, place, a, place, b) > 0) {
    struct tuple *lesser = b;
    b = a;
    a = lesser;
  }
  struct tuple *head = a;
  for (;;) {
    struct tuple *last;
    do {
      last = a;
      a = a->next;
    } while (a != NULL && keys_compare(shape, place, a, place, b) <= 0);
    last->next = b;
    if (a == NULL) {
      return head;
    }
    do {
      last = b;
      b = b->next;
    } while (b != NULL && keys_compare(shape, place, b, place, a) <= 0);
    last->next = a;
    if (b == NULL) {
      return head;
    }
  }
}

/* A merge sort that works like a binary counter: runs[n] is empty, or has 2^n tuples in order. */
ALWAYS_INLINE void add_to_runs(enum key_shape shape, struct key_place place, bool nulls_match,
                               struct tuple **runs, struct tuple *tuples) {
  for (struct tuple *next; tuples != NULL; tuples = next) {
    next = tuples->next;
    if (is_excluded(shape, nulls_match, place, tuples)) {
      continue;
    }
    tuples->next = NULL;
    struct tuple **run = runs;
    for (; *run != NULL; *run++ = NULL) {
      tuples = interleave(shape, place, *run, tuples);
    }
    *run = tuples;
  }
}

ALWAYS_INLINE struct tuple *merge_runs(enum key_shape shape, struct key_place place,
                                       struct tuple **runs) {
  struct tuple *all = NULL;
  for (struct tuple **run = runs; run != runs + RUNS; run++) {
    if (*run != NULL) {
      all = all == NULL ? *run : interleave(shape, place, *run, all);
    }
  }
  return all;
}

#endif
