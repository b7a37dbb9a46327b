/*
 * Folds: every operator but the join that brings equal keys together. A rule says what comes of the
 * tuples with one key. RuleImage.java writes the rules, in the order of their members.
 */
#ifndef FOLD_H
#define FOLD_H

#include "keys.h"
#include "sum.h"

/* Those up to RULE_FLAGGED are joins, and pairs.c relies on their order. */
enum rule_kind {
  RULE_INNER,    /* Each pair that passes the residual. */
  RULE_LEFT,     /* Those, and each source that is in none, followed by NULLs. */
  RULE_SEMI,     /* The sources that are in such a pair. */
  RULE_ANTI,     /* The sources that are in none. */
  RULE_MATCHING, /* The sources, if there is a target: a semijoin. */
  RULE_FLAGGED,  /* Each source, followed by 1 if there is a target, else 0. For division. */
  RULE_ONE,      /* One tuple, in a projection or a set operation. The grouping tells which. */
  RULE_LEAST,    /* The least source: distinct. */
  RULE_REPEATED, /* The sources, if there are two or more: duplicates. */
  RULE_COPIES,   /* Each target cancels a source. With GROUP_BOTH it gives those, else the rest. */
  RULE_AGGREGATE
};

/* All but the first ignore NULL. */
enum function {
  FUNCTION_ROWS,
  FUNCTION_COUNT,
  FUNCTION_SUM,
  FUNCTION_AVERAGE,
  FUNCTION_MINIMUM,
  FUNCTION_MAXIMUM
};

/* One computed column of an aggregate. */
struct term {
  enum function function;
  struct field input;
  struct field output;
  uint32_t spelled; /* Whether the input is a decimal, or a text that stands for numbers. */
  enum spelling spelling;
};

struct rule {
  enum rule_kind kind;
  union {
    struct {
      const struct test *residual; /* Of a source followed by a target. NULL lets all pass. */
      const uint32_t *absent;      /* RULE_LEFT: a target's record, all NULL. */
    } pairs;
    const struct mapping *output; /* RULE_ONE. It is NULL if a tuple can be given as it is. */
    struct key order;             /* RULE_LEAST. */
    struct {
      const struct mapping *by; /* Copies the key to the start of the result. */
      uint32_t count;
      const struct term *terms;
    } aggregate;
  };
};

struct operation;

/* What a fold keeps from one group to the next. */
struct folder {
  const struct rule *rule;
  /* The handler of groups that are known to have one key. */
  void (*apply)(struct operation *operation, struct tuple *sources, struct tuple *targets);
  struct key_place places[2];
  char *free; /* The unused part of the latest block of result tuples. */
  char *limit;
  uint32_t bytes;     /* In a result tuple, with its link. */
  struct tuple *pair; /* Where a source and a target are put together for the residual. */
  struct sum sum;     /* The terms of an aggregate use it in turn. */
};

/* Sets a fold's handler. The operation has its step and its processor, and an open output. */
void fold_open(struct operation *operation, bool screen);

/* What fold_open() allocates, at most. */
uint32_t fold_bytes(const struct step *step);

/* Appends a tuple to a fold's output, for the caller to fill in. */
struct tuple *fresh_result(struct operation *operation);

/* Folds whole operands as one group, for a step that has no key. */
void fold_all(struct operation *operation, struct list sources, struct list targets);

/* In aggregate.c. The second writes the result tuple of a group, which may be empty. */
void aggregate_open(struct operation *operation);
void aggregate(struct folder *folder, const struct tuple *tuples, uint32_t size,
               struct tuple *result);

#endif
