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

ALWAYS_INLINE bool is_integer(const struct field *field) {
  return field->type == FIELD_INT32 || field->type == FIELD_INT64;
}

/* The fields by which tuples are brought together. */
struct key {
  uint32_t count;
  const struct field *fields;
};

/* The common keys have loops of their own. Both operands' keys have the shape. */
enum key_shape {
  KEY_WORD, /* One 32-bit integer. */
  KEY_TEXT, /* One text or decimal. */
  KEY_ANY,
  KEY_ORDER /* That of a `struct ordering`. It is only ever compared. */
};

/* What a step does. */
enum step_kind {
  STEP_SCAN,    /* Gives a stored relation. */
  STEP_SELECT,  /* Keeps the tuples that pass a test. */
  STEP_RESHAPE, /* Gives every tuple in another layout. */
  STEP_JOIN,    /* Gives a source followed by a target, for each pair with equal keys. */
  STEP_FOLD,    /* Applies a rule to each group of tuples with one key. */
  STEP_CONCAT,  /* Gives the tuples of both operands. */
  STEP_SORT     /* Gives a slice of its tuples, in order. */
};

/* Which lists a group must have to give anything. A back-end has a microprogram for each. */
enum grouping {
  GROUP_BOTH,       /* Sources and targets: join, semijoin, intersection. */
  GROUP_SOURCE,     /* Sources: difference. */
  GROUP_EITHER,     /* Union. */
  GROUP_SINGLE,     /* There is one operand: distinct, project, aggregate. */
  GROUP_DUPLICATES, /* There is one operand, and a tuple by itself gives nothing. */
};

/* Whether a group that has or lacks sources and targets can give anything. */
#define SIDES_SUFFICE(grouping, sources, targets)                                                  \
  ((sources) ? (targets) || (grouping) != GROUP_BOTH : (targets) && (grouping) == GROUP_EITHER)

struct test;
struct mapping;
struct rule;

/* What a join or a fold needs to bring equal keys together. */
struct matching {
  struct key keys[2]; /* By side. With one operand, they are the same. */
  enum key_shape shape;
  enum grouping grouping;
  uint32_t nulls_match;    /* If not, a tuple with a NULL in its key is dropped. */
  const struct rule *rule; /* A join's serves only if it must run as a fold. */
};

struct direction {
  uint32_t descending;
  uint32_t nulls_first;
};

/* Numbers go by their value, and texts by their bytes. Only equal records tie. */
struct ordering {
  struct key key;
  const struct direction *directions; /* By field. */
  uint32_t offset, end;               /* The places that are wanted. Both are below 2^31. */
};

struct step {
  enum step_kind kind;
  uint32_t width;               /* The bytes in each record that it gives. */
  const struct step *inputs[2]; /* By side, or NULL. */
  uint32_t rows;                /* See tally.h. */
  union {
    struct {
      uint32_t number;    /* Counts the plan's stored relations from 0. */
      struct list tuples; /* The head is NULL if the relation starts outside memory. */
    } scan;
    const struct test *test;
    const struct mapping *mapping;
    struct matching matching;
    struct ordering ordering;
  };
};

/* The bytes in each tuple that a step gives, with its link. */
static inline uint32_t tuple_bytes(const struct step *step) {
  return sizeof(struct tuple) + step->width;
}

/* The nearest step, from this one down, that is no selection or reshape. */
ALWAYS_INLINE const struct step *origin_of(const struct step *step) {
  while (step->kind == STEP_SELECT || step->kind == STEP_RESHAPE) {
    step = step->inputs[SOURCE];
  }
  return step;
}

/* Whether a step is a join or a fold that needs a method to find its groups. */
static inline bool has_key(const struct step *step) {
  return (step->kind == STEP_JOIN || step->kind == STEP_FOLD) &&
         step->matching.keys[SOURCE].count != 0;
}

#endif
