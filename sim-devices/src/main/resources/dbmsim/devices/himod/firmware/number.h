/* Numbers written as text: reading them, comparing them, and writing integers. */
#ifndef NUMBER_H
#define NUMBER_H

#include "plan.h"

/* How a text writes a number. Spelling.java gives the grammar. */
enum spelling {
  SPELLING_PLAIN, /* 1234.5 */
  SPELLING_POINT, /* 1,234.5 */
  SPELLING_COMMA  /* 1.234,5 */
};

/* A number of any length. Its digits stay in the text that spells it. */
struct number {
  int32_t sign;          /* -1, 0 or 1. Zero has no digits. */
  int32_t power;         /* The first digit counts this power of ten. */
  uint32_t count;        /* The digits from the first that is not 0 to the last that is not. */
  const uint8_t *digits; /* Marks and gaps may stand among them. */
};

/* Takes the next of a number's digits. */
static inline uint32_t next_digit(const uint8_t **digits) {
  uint8_t digit;
  do {
    digit = *(*digits)++ - '0';
  } while (digit > 9);
  return digit;
}

/* Whether a text of at most `width` bytes spells a number. If so, it fills in `number`. */
bool read_number(struct number *number, const void *text, uint32_t width, enum spelling spelling);

/* Gives -1, 0 or 1 as `a` is less than `b`, equal to it or greater. */
int compare_numbers(const struct number *a, const struct number *b);

/* Divides in place, and gives the remainder. */
static inline uint32_t divide(uint64_t *value, uint32_t divisor) {
  uint32_t high = *value >> 32;
  uint32_t low = *value;
  uint32_t remainder = high;
  if (high < divisor) {
    high = 0;
  } else {
    remainder = high % divisor;
    high /= divisor;
  }
  __asm__("divu.l %2,%0:%1" : "+d"(remainder), "+d"(low) : "d"(divisor) : "cc");
  *value = (uint64_t)high << 32 | low;
  return remainder;
}

static inline int64_t int64_at(const uint32_t *words) {
  return (int64_t)((uint64_t)words[0] << 32 | words[1]);
}

/* The first word of a NULL field. Any others are zero. */
static inline uint32_t null_word(enum field_type type) {
  return type == FIELD_INT32 || type == FIELD_INT64 ? (uint32_t)INT32_MIN : 0;
}

static inline bool field_is_null(enum field_type type, const uint32_t *words) {
  return words[0] == null_word(type) && (type != FIELD_INT64 || words[1] == 0);
}

/* Room for the text of any integer. */
#define INTEGER_TEXT_WORDS 5

/* Writes the text of an integer field, padded with zero bytes to `width`. NULL has no text. */
void spell_integer(const struct field *field, const struct tuple *tuple, uint32_t *text,
                   uint32_t width);

#endif
