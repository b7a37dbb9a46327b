/*
 * The steps that take one tuple at a time: selections and changes of layout. The host applies them
 * to lists, and a HAF to each record as it comes off the disk.
 *
 * TestImage.java and MappingImage.java write these structures, in the order of their members.
 */
#ifndef SELECT_H
#define SELECT_H

#include "calculate.h"
#include "machine.h"
#include "number.h"

struct value;

/* There is no NOT: the plan has the opposite comparison instead. So NULL can simply fail. */
enum test_kind {
  TEST_BOTH,
  TEST_EITHER,
  TEST_NEVER,        /* No value of the field could pass, as when an integer must equal 1.5. */
  TEST_WORD_WITHIN,  /* The field's first word is in a range. This also tests for NULL. */
  TEST_WORD_DIFFERS, /* A 32-bit integer is neither `word.low` nor NULL. */
  TEST_INT64_WITHIN,
  TEST_TEXT,   /* Compares the field's text. */
  TEST_NUMBER, /* Compares the number that a text spells. */
  TEST_DECIMAL,
  TEST_AMONG, /* The field is in a list. */
  TEST_FORMULA
};

/* A condition is a tree, with comparisons for leaves. */
struct test {
  enum test_kind kind;
  union {
    struct {
      const struct test *left, *right;
    };
    const struct formula *formula;
    struct {
      struct field field;
      union {
        struct {
          uint32_t low, span; /* From `low` to `low + span`, so that one comparison tells. */
        } word;
        struct {
          uint64_t low, span;
        } int64;
        struct {
          uint32_t negated; /* Then it must be neither in the list nor NULL. */
          uint32_t count;
          uint32_t cells[]; /* As wide as the field, and in the order of their bytes. */
        } among;
        struct {
          uint32_t accepts[3]; /* Whether a lesser, an equal and a greater value pass. */
          union {
            const uint32_t *text; /* Padded to the width of the field's text. */
            const struct value *decimal;
            struct {
              enum spelling spelling;
              struct number number;
            };
          };
        };
      };
    };
  };
};

enum move_kind {
  MOVE_COPY,  /* One field, or several that stay side by side. */
  MOVE_PAD,   /* A text into a wider field. */
  MOVE_WIDEN, /* A 32-bit integer into 64 bits. */
  MOVE_SPELL, /* An integer into text. */
  MOVE_SKIP   /* Leaves a field to the formula. */
};

/* Makes the next `width` bytes of a record. */
struct move {
  enum move_kind kind;
  struct field from;
  uint32_t width;
};

struct mapping {
  const struct formula *formula; /* For the calculated fields, or NULL. */
  uint32_t count;
  struct move moves[];
};

/* These two never read a tuple's link. Only their formulas have a state of their own. */
bool passes(const struct test *test, const struct tuple *tuple);
void reshape(const struct mapping *mapping, const struct tuple *from, uint32_t *record);

/* Relinks the tuples that pass a test. No record is moved. */
struct list select_list(const struct test *test, struct list tuples);

/* Copies every tuple into the layout of a STEP_RESHAPE. */
struct list reshape_list(struct processor *processor, const struct step *step, struct list tuples);

#endif
