/* Reading and scaling a decimal in registers, for loops that cannot afford a call. */
#ifndef SCALED_H
#define SCALED_H

#include "value.h"

/* Any so many digits fit in a word. */
#define WORD_DIGITS 9

extern const uint32_t powers_of_ten[WORD_DIGITS + 1];

ALWAYS_INLINE uint64_t product(uint32_t a, uint32_t b) {
  uint32_t high;
  __asm__("mulu.l %2,%0:%1" : "=d"(high), "+d"(a) : "dm"(b) : "cc");
  return (uint64_t)high << 32 | a;
}

/* Multiplies in place, unless that overflows. */
ALWAYS_INLINE bool times(uint64_t *units, uint32_t factor) {
  uint32_t high = *units >> 32;
  uint64_t result = product(*units, factor);
  if (SELDOM(high != 0)) {
    uint64_t upper = product(high, factor) + (uint32_t)(result >> 32);
    if (upper > UINT32_MAX) {
      return false;
    }
    result = upper << 32 | (uint32_t)result;
  }
  *units = result;
  return true;
}

/* Where a decimal field is being read. */
struct scanner {
  const uint8_t *at;
  const uint8_t *fraction; /* After the point, or NULL before that is met. */
};

/*
 * Reads digits and perhaps a point, from 1 to WORD_DIGITS bytes in all. It stops at the padding or
 * a sign. The compiler's loop takes half as long again.
 */
ALWAYS_INLINE uint32_t scan_digits(struct scanner *scanner, uint32_t bytes) {
  uint32_t word = 0;
  uint32_t digit = 0;
  bytes--;
  __asm__("1: move.b (%2)+,%1\n"
          "   sub.b #48,%1\n"
          "   bcs.s 2f\n"
          "   add.l %0,%0\n" /* Ten times is twice and then eight times. */
          "   add.l %0,%1\n"
          "   lsl.l #2,%0\n"
          "   add.l %1,%0\n"
          "   moveq #0,%1\n"
          "   dbra %4,1b\n"
          "   bra.s 4f\n"
          "2: addq.b #2,%1\n" /* The point comes two before the digits. */
          "   bne.s 3f\n"
          "   move.l %2,%3\n"
          "   dbra %4,1b\n"
          "   bra.s 4f\n"
          "3: subq.l #1,%2\n"
          "4:"
          : "+d"(word), "+d"(digit), "+a"(scanner->at), "+a"(scanner->fraction), "+d"(bytes)
          :
          : "cc", "memory");
  return word;
}

ALWAYS_INLINE uint32_t places_read(struct scanner scanner) {
  return scanner.fraction == NULL ? 0 : scanner.at - scanner.fraction;
}

/*
 * Reads a field's digits from so many bytes, and tells whether that was all. It reads two
 * words' worth at most, which cannot overflow.
 */
ALWAYS_INLINE bool scan_units(const uint8_t *text, uint32_t bytes, uint64_t *units,
                              uint32_t *places) {
  struct scanner scanner = {text, NULL};
  const uint8_t *limit = text + bytes;
  uint32_t word = scan_digits(&scanner, bytes < WORD_DIGITS ? bytes : WORD_DIGITS);
  *units = word;
  if (scanner.at != limit && *scanner.at != 0) {
    const uint8_t *second = scanner.at;
    uint32_t left = limit - second;
    uint32_t more = scan_digits(&scanner, left < WORD_DIGITS ? left : WORD_DIGITS);
    if (SELDOM(scanner.at != limit && *scanner.at != 0)) {
      return false;
    }
    uint32_t digits = scanner.at - second - (scanner.fraction > second);
    *units = product(word, powers_of_ten[digits]) + more;
  }
  *places = places_read(scanner);
  return true;
}

#endif
