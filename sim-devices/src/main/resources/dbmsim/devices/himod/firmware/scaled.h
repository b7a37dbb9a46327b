/*
 * The commonest numbers are short: not negative, and with units that fit in one word. The
 * functions for them take less time than a call would. Each tells whether its numbers were short.
 */
#ifndef SCALED_H
#define SCALED_H

#include "value.h"

/* Any so many digits fit in a word. */
#define WORD_DIGITS 9

extern const uint32_t powers_of_ten[WORD_DIGITS + 1];

/* Multiplies in place, and gives the upper word of the product. */
ALWAYS_INLINE uint32_t multiply_word(uint32_t *word, uint32_t factor) {
  uint32_t high;
  uint32_t low = *word;
  __asm__("mulu.l %2,%0:%1" : "=d"(high), "+d"(low) : "dm"(factor) : "cc");
  *word = low;
  return high;
}

/* Where a decimal field is being read. */
struct scanner {
  const uint8_t *at; /* Past the byte that ended the last run, even if that was beyond the field. */
  uint32_t left;     /* The bytes from there on. */
  uint8_t ending;    /* That byte, less '0'. */
};

/* It reads no further than two full runs and their point, which is enough to tell a longer one. */
ALWAYS_INLINE struct scanner scanner_of(const void *text, uint32_t bytes) {
  return (struct scanner){text, bytes < 2 * WORD_DIGITS + 2 ? bytes : 2 * WORD_DIGITS + 2, 0};
}

/* Ten times a word is twice and then eight times. */
#define APPEND_DIGIT "add.l %0,%0\n add.l %0,%1\n lsl.l #2,%0\n add.l %1,%0\n moveq #0,%1\n"

/*
 * Appends a run of digits to a word, which may overflow. A point, a sign and the padding all come
 * before '0', so one DBCS finds them and the end of the field. The compiler has no such loop.
 */
ALWAYS_INLINE uint32_t scan_run(struct scanner *scanner, uint32_t word) {
  uint32_t digit;
  __asm__("   moveq #0,%1\n"
          "   subq.w #1,%3\n"
          "   bra.s 2f\n"
          "1:" APPEND_DIGIT /* */
          "2: move.b (%2)+,%1\n"
          "   sub.b %4,%1\n"
          "   dbcs %3,1b\n"
          "   bcs.s 3f\n" APPEND_DIGIT /* */
          "   addq.l #1,%2\n"
          "3:"
          : "+&d"(word), "=&d"(digit), "+&a"(scanner->at), "+&d"(scanner->left)
          : "d"('0')
          : "cc", "memory");
  scanner->ending = digit;
  return word;
}

ALWAYS_INLINE bool is_at_fraction(struct scanner scanner) {
  return scanner.ending == (uint8_t)('.' - '0');
}

ALWAYS_INLINE void set_short(struct value *to, uint32_t units, uint32_t places) {
  to->form = FORM_PLUS;
  to->places = places;
  to->high = 0;
  to->low = units;
}

ALWAYS_INLINE bool read_short(struct value *to, const void *field, uint32_t width) {
  const uint8_t *text = field;
  if (SELDOM(*text < '0')) {
    return false;
  }
  struct scanner scanner = scanner_of(text, width);
  uint32_t units = scan_run(&scanner, 0);
  uint32_t places = 0;
  if (is_at_fraction(scanner)) {
    const uint8_t *fraction = scanner.at;
    units = scan_run(&scanner, units);
    places = scanner.at - 1 - fraction;
    text++;
  }
  set_short(to, units, places);
  return scanner.at - text <= WORD_DIGITS + 1;
}

/* As read_decimal(). */
ALWAYS_INLINE void load_decimal(struct value *to, const uint32_t *field, uint32_t width) {
  if (SELDOM(!read_short(to, field, width))) {
    read_decimal(to, field, width);
  }
}

ALWAYS_INLINE bool are_short(const struct value *a, const struct value *b) {
  return ((a->form ^ FORM_PLUS) | (b->form ^ FORM_PLUS) | a->high | b->high) == 0;
}

ALWAYS_INLINE bool append_zeros(uint32_t *word, uint32_t zeros) {
  return zeros <= WORD_DIGITS && multiply_word(word, powers_of_ten[zeros]) == 0;
}

ALWAYS_INLINE bool add_short(struct value *to, const struct value *a, const struct value *b,
                             bool subtract) {
  if (SELDOM(!are_short(a, b))) {
    return false;
  }
  uint32_t x = a->low;
  uint32_t y = b->low;
  uint32_t places = b->places;
  int32_t more = (int32_t)(a->places - places);
  if (more < 0) {
    if (SELDOM(!append_zeros(&x, -more))) {
      return false;
    }
  } else if (more > 0) {
    places += more;
    if (SELDOM(!append_zeros(&y, more))) {
      return false;
    }
  }
  if (SELDOM(subtract ? x < y : x + y < x)) {
    return false;
  }
  set_short(to, subtract ? x - y : x + y, places);
  return true;
}

ALWAYS_INLINE bool multiply_short(struct value *to, const struct value *a, const struct value *b) {
  if (SELDOM(!are_short(a, b))) {
    return false;
  }
  uint32_t low = a->low;
  to->form = FORM_PLUS;
  to->places = a->places + b->places;
  to->high = multiply_word(&low, b->low);
  to->low = low;
  return true;
}

#endif
