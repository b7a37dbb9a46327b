/* Screening the groups of a join, and merging them into result tuples. */
#ifndef JOIN_H
#define JOIN_H

#include "copy.h"
#include "keys.h"

struct operation;

/* What a join keeps from one group to the next. Its result tuples are laid side by side. */
struct merger {
  char *free; /* The unused part of the latest block of result tuples. */
  char *limit;
  uint32_t bytes;    /* In a result tuple, with its link. */
  copier copiers[2]; /* By side. */
  struct key_place places[2];
  bool screens;
  uint32_t false_matches;
};

/* Sets a join's handler. The operation has its step and its processor, and an open output. */
void join_open(struct operation *operation, bool screen);

/* Completes the output, which may then be closed, and adds to the processor's counts. */
void join_close(struct operation *operation);

/* A source and a target with equal keys. */
struct match {
  const struct tuple *tuples[2];
};

/* Merges the matches from `first` up to `end`, for a method that finds pairs and not groups. */
void merge_matches(struct operation *operation, const struct match *first, const struct match *end);

/*
 * Counts a list's tuples, and ends the program if its links form a loop, as a faulty back-end's
 * may. A loop over a group need call it only once, when it has seen LONG_GROUP tuples.
 */
uint32_t checked_length(const struct tuple *list);
#define LONG_GROUP 1024

#endif
