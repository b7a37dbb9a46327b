/*
 * The values of expressions, and the operations on them.
 *
 * A number is scaled if it can be: up to 64 bits of units, and a count of decimal places. Each
 * function of scaled.c says whether it could work in that form. If not, wide.c does the work digit
 * by digit. A number too long to be scaled is held as its text.
 */
#ifndef VALUE_H
#define VALUE_H

#include "keys.h"
#include "machine.h"
#include "number.h"

enum form { FORM_NULL, FORM_TEXT, FORM_PLUS, FORM_MINUS };

struct value {
  enum form form;
  union {
    struct {
      uint32_t length; /* In bytes of UTF-8. There is no zero byte at the end. */
      const uint8_t *text;
    };
    struct {
      uint32_t places;
      union {
        uint64_t units; /* Without the sign. Zero may have either. */
        struct {
          uint32_t high, low;
        };
      };
    };
  };
};

/* A result's value is followed by room for its text, as much as its type can need. */
ALWAYS_INLINE uint8_t *room_after(struct value *value) {
  return (uint8_t *)(value + 1);
}

ALWAYS_INLINE bool are_scaled(const struct value *a, const struct value *b) {
  return a->form & b->form & FORM_PLUS;
}

ALWAYS_INLINE void set_text(struct value *to, const uint8_t *text, uint32_t length) {
  to->form = FORM_TEXT;
  to->length = length;
  to->text = text;
}

ALWAYS_INLINE void set_scaled(struct value *to, enum form sign, uint64_t units, uint32_t places) {
  to->form = sign;
  to->places = places;
  to->units = units;
}

ALWAYS_INLINE void set_integer(struct value *to, int32_t integer) {
  set_scaled(to, integer < 0 ? FORM_MINUS : FORM_PLUS,
             integer < 0 ? -(uint32_t)integer : (uint32_t)integer, 0);
}

/* Copies from 1 to 65,536 bytes, and gives the address after the copy. */
ALWAYS_INLINE uint8_t *copy_bytes(uint8_t *to, const uint8_t *from, uint32_t bytes) {
  bytes--;
  __asm__ volatile("1: move.b (%1)+,(%0)+\n"
                   "   dbra %2,1b"
                   : "+a"(to), "+a"(from), "+d"(bytes)
                   :
                   : "cc", "memory");
  return to;
}

/* `words` is at least 1. */
ALWAYS_INLINE void clear_words(uint32_t *to, uint32_t words) {
  do {
    __asm__ volatile("clr.l (%0)+" : "+a"(to) : : "cc", "memory");
  } while (--words != 0);
}

/* The digits that rounding drops, as a part of the last place that it keeps. */
enum dropped { DROPPED_NOTHING, DROPPED_LITTLE, DROPPED_HALF, DROPPED_MUCH };

enum rounding { ROUNDING_FLOOR, ROUNDING_CEILING, ROUNDING_HALF_AWAY };

ALWAYS_INLINE bool rounds_away(enum rounding rounding, bool negative, enum dropped dropped) {
  return rounding == ROUNDING_HALF_AWAY
             ? dropped >= DROPPED_HALF
             : dropped != DROPPED_NOTHING && negative == (rounding == ROUNDING_FLOOR);
}

/* A quotient has at most so many significant digits. A tie is rounded to the even digit. */
#define QUOTIENT_DIGITS 16

/* scaled.c. A function that gives false has left `to` as it was, and `to` may be an operand. */
bool scaled_add(struct value *to, const struct value *a, const struct value *b, bool subtract);
bool scaled_multiply(struct value *to, const struct value *a, const struct value *b);
bool scaled_divide(struct value *to, const struct value *a, const struct value *b);
bool scaled_divide_whole(struct value *to, const struct value *a, const struct value *b);
bool scaled_round(struct value *to, const struct value *a, int32_t places, enum rounding rounding);

/* Gives -1, 0 or 1 for two numbers in any form. */
int compare_values(const struct value *a, const struct value *b);

/* Reads a decimal field, which may be NULL. It has plain digits, with no needless zero. */
void read_decimal(struct value *to, const uint32_t *field, uint32_t width);

/* Writes a scaled number as a decimal field, and gives the length of its text. */
uint32_t write_decimal(const struct value *value, uint32_t *field, uint32_t width);

/* Room for the digits of any units. */
#define UNITS_DIGITS 20

/* Writes the digits of its units backwards from `end`, and gives the first. Zero has none. */
uint8_t *spell_units(const struct value *value, uint8_t *end);

/* wide.c */
enum arithmetic { WIDE_ADD, WIDE_SUBTRACT, WIDE_MULTIPLY, WIDE_DIVIDE, WIDE_DIVIDE_WHOLE };

/* A number in either form, with room for its digits if it was scaled. */
struct digits {
  struct number number;
  uint8_t spelled[UNITS_DIGITS];
};

void digits_of(struct digits *digits, const struct value *value);

/* The result and the operands all have at most `room` characters. */
void wide_arithmetic(struct value *to, const struct value *a, const struct value *b,
                     enum arithmetic arithmetic, uint32_t room);
void wide_round(struct value *to, const struct value *a, int32_t places, enum rounding rounding,
                uint32_t room);

/* The number that a text spells. NULL if it spells none, or one of more than `most` characters. */
void number_in_text(struct value *to, const struct value *text, enum spelling spelling,
                    uint32_t most);

/* A number as a position, a length or some days: without its fraction, and of nine digits at most.
 */
int32_t count_of(const struct value *value);

/* text.c */
void read_text(struct value *to, const uint32_t *field, uint32_t width);
void write_text(const struct value *value, uint32_t *field, uint32_t width);
int compare_texts(const struct value *a, const struct value *b);
bool is_like(const struct value *text, const struct value *pattern, const struct value *escape);
void concatenate(struct value *to, const struct value *a, const struct value *b);
void substring(struct value *to, const struct value *text, int32_t position, int32_t count);
void change_case(struct value *to, const struct value *text, uint8_t from_a);
int32_t characters_in(const uint8_t *text, uint32_t length);
int32_t position_in(const struct value *text, const struct value *sought);
void replace(struct value *to, const struct value *text, const struct value *sought,
             const struct value *put);
void trim_start(struct value *to, const struct value *text, const struct value *characters);
void trim_end(struct value *to, const struct value *text, const struct value *characters);

/* date.c */
struct date {
  int32_t year, month, day;
};

/* Whether a text is a date: YYYY-MM-DD, in the Gregorian calendar, from the year 1. */
bool read_date(struct date *date, const struct value *text);

/* Counts from 0 on the first day of the year 1. */
int32_t day_number(const struct date *date);

/* Each gives NULL beyond the years 1 to 9999. */
void add_days(struct value *to, const struct date *date, int32_t days);
void add_months(struct value *to, const struct date *date, int32_t months);

#endif
