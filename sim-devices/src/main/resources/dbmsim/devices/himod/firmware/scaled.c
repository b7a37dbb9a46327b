/* Arithmetic on numbers whose units fit in 64 bits, with divisors that fit in 32. */
#include "scaled.h"

const uint32_t powers_of_ten[] = {1,      10,      100,      1000,      10000,
                                  100000, 1000000, 10000000, 100000000, 1000000000};

ALWAYS_INLINE uint64_t product(uint32_t a, uint32_t b) {
  uint32_t high = multiply_word(&a, b);
  return (uint64_t)high << 32 | a;
}

/* Multiplies in place, unless that overflows. */
ALWAYS_INLINE bool times(uint64_t *units, uint32_t factor) {
  uint32_t high = *units >> 32;
  uint32_t low = *units;
  uint32_t carried = multiply_word(&low, factor);
  if (SELDOM(high != 0) && (multiply_word(&high, factor) != 0 || (carried += high) < high)) {
    return false;
  }
  *units = (uint64_t)carried << 32 | low;
  return true;
}

/* Appends zeros, unless that overflows. */
static APART bool lengthen(uint64_t *units, uint32_t zeros) {
  for (; SELDOM(zeros > WORD_DIGITS); zeros -= WORD_DIGITS) {
    if (!times(units, powers_of_ten[WORD_DIGITS])) {
      return false;
    }
  }
  return times(units, powers_of_ten[zeros]);
}

/* Drops one digit or more. `inexact` says that others were dropped before. */
static enum dropped shorten(uint64_t *units, uint32_t digits, bool inexact) {
  for (; digits > WORD_DIGITS; digits -= WORD_DIGITS) {
    inexact |= divide(units, powers_of_ten[WORD_DIGITS]) != 0;
  }
  uint32_t rest = divide(units, powers_of_ten[digits]);
  uint32_t half = powers_of_ten[digits] / 2;
  if (rest < half) {
    return rest != 0 || inexact ? DROPPED_LITTLE : DROPPED_NOTHING;
  }
  return rest > half || inexact ? DROPPED_MUCH : DROPPED_HALF;
}

/* Two numbers' units, at the same number of places. */
struct aligned {
  uint64_t a, b;
  uint32_t places;
};

ALWAYS_INLINE bool align(struct aligned *pair, const struct value *a, const struct value *b) {
  *pair = (struct aligned){a->units, b->units, a->places};
  if (a->places == b->places) {
    return true;
  }
  if (a->places > b->places) {
    return lengthen(&pair->b, a->places - b->places);
  }
  pair->places = b->places;
  return lengthen(&pair->a, b->places - a->places);
}

ALWAYS_INLINE enum form sign_of_product(const struct value *a, const struct value *b) {
  return FORM_PLUS | (a->form ^ b->form);
}

bool scaled_add(struct value *to, const struct value *a, const struct value *b, bool subtract) {
  struct aligned pair;
  if (!are_scaled(a, b) || !align(&pair, a, b)) {
    return false;
  }
  enum form sign = a->form;
  uint64_t units;
  if (sign == (b->form ^ subtract)) {
    if ((units = pair.a + pair.b) < pair.a) {
      return false;
    }
  } else if (pair.a >= pair.b) {
    units = pair.a - pair.b;
  } else {
    units = pair.b - pair.a;
    sign ^= 1;
  }
  set_scaled(to, sign, units, pair.places);
  return true;
}

bool scaled_multiply(struct value *to, const struct value *a, const struct value *b) {
  if (!are_scaled(a, b)) {
    return false;
  }
  if (SELDOM(b->units > UINT32_MAX)) {
    return a->units <= UINT32_MAX && scaled_multiply(to, b, a);
  }
  uint64_t units = a->units;
  if (!times(&units, b->units)) {
    return false;
  }
  set_scaled(to, sign_of_product(a, b), units, a->places + b->places);
  return true;
}

static int32_t digits_in(uint64_t units) {
  int32_t digits = 0;
  for (; units > UINT32_MAX; digits += WORD_DIGITS) {
    divide(&units, powers_of_ten[WORD_DIGITS]);
  }
  const uint32_t *power = powers_of_ten;
  while (power <= powers_of_ten + WORD_DIGITS && (uint32_t)units >= *power) {
    power++;
  }
  return digits + (power - powers_of_ten);
}

/* Long division, up to nine digits at a step, until it comes out even or has a digit too many. */
bool scaled_divide(struct value *to, const struct value *a, const struct value *b) {
  if (!are_scaled(a, b) || b->units > UINT32_MAX || b->units == 0) {
    return false;
  }
  uint32_t divisor = b->units;
  uint64_t units = a->units;
  uint32_t remainder = divide(&units, divisor);
  int32_t places = (int32_t)(a->places - b->places);
  int32_t spare;
  while ((spare = digits_in(units) - QUOTIENT_DIGITS) <= 0 && remainder != 0) {
    int32_t step = 1 - spare < WORD_DIGITS ? 1 - spare : WORD_DIGITS;
    uint64_t more = product(remainder, powers_of_ten[step]);
    remainder = divide(&more, divisor);
    lengthen(&units, step);
    units += more;
    places += step;
  }
  if (spare > 0) {
    enum dropped dropped = shorten(&units, spare, remainder != 0);
    units += dropped + ((uint32_t)units & 1) > DROPPED_HALF;
    places -= spare;
  }
  if (places < 0 && !lengthen(&units, -places)) {
    return false;
  }
  set_scaled(to, sign_of_product(a, b), units, places < 0 ? 0 : places);
  return true;
}

bool scaled_divide_whole(struct value *to, const struct value *a, const struct value *b) {
  struct aligned pair;
  if (!are_scaled(a, b) || !align(&pair, a, b) || pair.b > UINT32_MAX || pair.b == 0) {
    return false;
  }
  divide(&pair.a, pair.b);
  set_scaled(to, sign_of_product(a, b), pair.a, 0);
  return true;
}

bool scaled_round(struct value *to, const struct value *a, int32_t places, enum rounding rounding) {
  if (!are_scaled(a, a) || places < 0) {
    return false;
  }
  uint64_t units = a->units;
  if (a->places <= (uint32_t)places) {
    places = (int32_t)a->places;
  } else {
    enum dropped dropped = shorten(&units, a->places - places, false);
    units += rounds_away(rounding, a->form == FORM_MINUS, dropped);
  }
  set_scaled(to, a->form, units, places);
  return true;
}

static COMPACT APART int compare_digits(const struct value *a, const struct value *b) {
  struct digits x;
  struct digits y;
  digits_of(&x, a);
  digits_of(&y, b);
  return compare_numbers(&x.number, &y.number);
}

int compare_values(const struct value *a, const struct value *b) {
  struct aligned pair;
  if (!are_scaled(a, b) || !align(&pair, a, b)) {
    return compare_digits(a, b);
  }
  int sign = a->form == FORM_PLUS ? 1 : -1;
  if (a->form != b->form) {
    return (pair.a | pair.b) == 0 ? 0 : sign;
  }
  return pair.a == pair.b ? 0 : pair.a > pair.b ? sign : -sign;
}

/* It takes up to nine digits at a step. */
void read_decimal(struct value *to, const uint32_t *field, uint32_t width) {
  const uint8_t *at = (const uint8_t *)field;
  const uint8_t *limit = at + width;
  set_integer(to, 0);
  if (*at == 0) {
    to->form = FORM_NULL;
  } else if (*at == '-') {
    to->form = FORM_MINUS;
    at++;
  }
  for (bool fraction = false; at != limit && *at >= '.';) {
    struct scanner scanner = {at, limit - at < WORD_DIGITS ? limit - at : WORD_DIGITS, 0};
    uint32_t run = scan_run(&scanner, 0);
    uint32_t digits = scanner.at - 1 - at;
    if ((to->units != 0 && !times(&to->units, powers_of_ten[digits])) || (to->units += run) < run) {
      read_text(to, field, width);
      return;
    }
    to->places += fraction ? digits : 0;
    fraction |= is_at_fraction(scanner);
    at += digits + (scanner.ending != 0);
  }
}

#define TEN_PAIRS(tens)                                                                            \
  tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"

/* Two characters, at any address. */
typedef uint16_t __attribute__((may_alias, aligned(1))) pair_of_digits;

static const char pairs[] __attribute__((aligned(2))) =
    TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3") TEN_PAIRS("4") TEN_PAIRS("5")
        TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");

/* A division takes as long as a dozen other instructions, so two of them give four digits. */
ALWAYS_INLINE pair_of_digits *spell_four(uint32_t four, pair_of_digits *end) {
  __asm__ volatile("divu.w #100,%0\n"
                   "swap %0\n"
                   "move.w (%2,%0.w*2),-(%1)\n"
                   "swap %0\n"
                   "move.w (%2,%0.w*2),-(%1)"
                   : "+d"(four), "+&a"(end)
                   : "a"(pairs)
                   : "cc", "memory");
  return end;
}

/* The units are not 0. */
ALWAYS_INLINE uint8_t *spell_backwards(const struct value *value, uint8_t *end) {
  pair_of_digits *out = (pair_of_digits *)end;
  uint32_t high = value->high;
  uint32_t low = value->low;
  /* DIVU.W takes half as long as DIVU.L, but its quotient must fit in 16 bits. */
  while (high != 0 || low >= 10000U << 16) {
    uint32_t four = high;
    high = 0;
    if (SELDOM(four >= 10000)) {
      high = four / 10000;
      four %= 10000;
    }
    __asm__("divu.l %2,%0:%1" : "+d"(four), "+d"(low) : "d"(10000) : "cc");
    out = spell_four(four, out);
  }
  while (low >= 10000) {
    uint32_t both = low;
    __asm__("divu.w #10000,%0" : "+d"(both) : : "cc");
    out = spell_four(both >> 16, out);
    low = (uint16_t)both;
  }
  if (low >= 100) {
    out = spell_four(low, out);
  } else {
    *--out = ((const pair_of_digits *)pairs)[low];
  }
  return (uint8_t *)out + (*(uint8_t *)out == '0');
}

uint8_t *spell_units(const struct value *value, uint8_t *end) {
  return value->units == 0 ? end : spell_backwards(value, end);
}

/* Writes "0.", and the zeros that come before the first digit. */
static APART uint8_t *begin_fraction(uint8_t *out, int32_t zeros) {
  *out++ = '0';
  *out++ = '.';
  for (; zeros != 0; zeros--) {
    *out++ = '0';
  }
  return out;
}

uint32_t write_decimal(const struct value *value, uint32_t *field, uint32_t width) {
  uint8_t *out = (uint8_t *)field;
  clear_words(field, width / 4);
  if (SELDOM((value->high | value->low) == 0)) {
    *out = '0';
    return 1;
  }
  uint8_t spelled[UNITS_DIGITS] __attribute__((aligned(2)));
  uint8_t *end = spelled + UNITS_DIGITS;
  const uint8_t *digit = spell_backwards(value, end);
  int32_t places = (int32_t)value->places;
  // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): assembly wrote the digits.
  for (; places != 0 && end[-1] == '0'; places--) {
    end--;
  }
  if (SELDOM(value->form == FORM_MINUS)) {
    *out++ = '-';
    width--;
  }
  int32_t whole = end - digit - places;
  /* Only a fault in the machine can make a number too wide, and verification then tells. */
  if (SELDOM((whole > 0 ? whole : 1) + (places != 0 ? 1 + places : 0) > (int32_t)width)) {
    return 0;
  }
  if (SELDOM(whole <= 0)) {
    out = copy_bytes(begin_fraction(out, -whole), digit, end - digit);
  } else {
    out = copy_bytes(out, digit, whole);
    if (places != 0) {
      *out++ = '.';
      out = copy_bytes(out, digit + whole, places);
    }
  }
  return out - (uint8_t *)field;
}
