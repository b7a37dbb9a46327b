/*
 * The query, as dbmsim lays it out in memory before the clock starts.
 *
 * A plan is a tree of steps. Every member is one 32-bit word, so PlanImage.java can write these
 * structures word by word in the order in which they stand here. Change both together.
 */
#ifndef PLAN_H
#define PLAN_H

#include "tuple.h"

/* Text is padded with zero bytes, and is NULL when empty. An integer is NULL when most negative. */
enum field_type { FIELD_TEXT, FIELD_INT32, FIELD_INT64, FIELD_DECIMAL };

struct field {
  enum field_type type;
  uint32_t offset; /* In bytes from the start of the tuple, so past its link. */
  uint32_t width;  /* In bytes, a multiple of 4. */
};

/* The fields by which tuples are brought together. */
struct key {
  uint32_t count;
  const struct field *fields;
};

/* The common keys have loops of their own. Both operands' keys have the shape. */
enum key_shape {
  KEY_WORD, /* One 32-bit integer. */
  KEY_TEXT, /* One text or decimal. */
  KEY_ANY
};

/* What a step does. */
enum step_kind {
  STEP_SCAN,    /* Gives a stored relation. */
  STEP_SELECT,  /* Keeps the tuples that pass a test. */
  STEP_RESHAPE, /* Gives every tuple in another layout. */
  STEP_JOIN,    /* Gives a source followed by a target, for each pair with equal keys. */
  STEP_FOLD     /* Applies a rule to each group of tuples with one key. */
};

/* Which lists a group must have to give anything. A back-end has a microprogram for each. */
enum grouping {
  GROUP_BOTH,       /* Sources and targets: join, semijoin, intersection. */
  GROUP_SOURCE,     /* Sources: difference. */
  GROUP_EITHER,     /* Union. */
  GROUP_SINGLE,     /* There is one operand: distinct, project, aggregate. */
  GROUP_DUPLICATES, /* There is one operand, and a tuple by itself gives nothing. */
};

struct test;
struct mapping;
struct rule;

/* What a join or a fold needs to bring equal keys together. */
struct matching {
  struct key keys[2]; /* By side. With one operand, they are the same. */
  enum key_shape shape;
  enum grouping grouping;
  uint32_t nulls_match;    /* If not, a tuple with a NULL in its key is dropped. */
  const struct rule *rule; /* For a fold. */
};

struct step {
  enum step_kind kind;
  uint32_t width;               /* The bytes in each record that it gives. */
  const struct step *inputs[2]; /* By side, or NULL. */
  union {
    struct {
      uint32_t number;    /* Counts the plan's stored relations from 0. */
      struct list tuples; /* The head is NULL if the relation starts outside memory. */
    } scan;
    const struct test *test;
    const struct mapping *mapping;
    struct matching matching;
  };
};

#endif
