/* Arithmetic on numbers whose units fit in 64 bits, with divisors that fit in 32. */
#include "scaled.h"

const uint32_t powers_of_ten[] = {1,      10,      100,      1000,      10000,
                                  100000, 1000000, 10000000, 100000000, 1000000000};

/* Appends zeros, unless that overflows. */
static __attribute__((noinline)) bool lengthen(uint64_t *units, uint32_t zeros) {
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

static COMPACT __attribute__((noinline)) int compare_digits(const struct value *a,
                                                            const struct value *b) {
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

/* Reads a number of more than 18 bytes. Up to 19 digits are scaled, so every integer is. */
static COMPACT __attribute__((noinline)) void read_long(struct value *to, const uint32_t *field,
                                                        uint32_t width) {
  read_text(to, field, width);
  const uint8_t *limit = to->text + to->length;
  bool negative = *to->text == '-';
  uint64_t units = 0;
  uint32_t places = 0;
  for (const uint8_t *at = to->text + negative; at != limit; at++) {
    if (*at == '.') {
      places = limit - at - 1;
    } else if (units >= 1000000000000000000U) {
      return;
    } else {
      lengthen(&units, 1);
      units += (uint8_t)(*at - '0');
    }
  }
  set_scaled(to, FORM_PLUS + negative, units, places);
}

void read_decimal(struct value *to, const uint32_t *field, uint32_t width) {
  const uint8_t *text = (const uint8_t *)field;
  const uint8_t *limit = text + width;
  to->form = FORM_PLUS;
  if (SELDOM(*text < '0')) {
    if (*text++ == 0) {
      to->form = FORM_NULL;
      return;
    }
    to->form = FORM_MINUS;
  }
  if (!scan_units(text, limit - text, &to->units, &to->places)) {
    read_long(to, field, width);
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
  const pair_of_digits *table = (const pair_of_digits *)pairs;
  __asm__("divu.w #100,%0" : "+d"(four) : : "cc");
  *--end = table[four >> 16];
  *--end = table[(int16_t)four];
  return end;
}

uint8_t *spell_units(uint64_t units, uint8_t *end) {
  pair_of_digits *out = (pair_of_digits *)end;
  while (units > UINT32_MAX) {
    out = spell_four(divide(&units, 10000), out);
  }
  uint32_t word = units;
  while (word >= 10000) {
    uint32_t four;
    __asm__("divul.l %2,%0:%1" : "=&d"(four), "+d"(word) : "d"(10000) : "cc");
    out = spell_four(four, out);
  }
  if (word == 0) {
    return end;
  }
  if (word >= 100) {
    out = spell_four(word, out);
  } else {
    *--out = ((const pair_of_digits *)pairs)[word];
  }
  uint8_t *first = (uint8_t *)out;
  while (*first == '0') {
    first++;
  }
  return first;
}

uint32_t write_decimal(const struct value *value, uint32_t *field, uint32_t width) {
  uint8_t spelled[UNITS_DIGITS] __attribute__((aligned(4)));
  uint8_t *end = spelled + UNITS_DIGITS;
  const uint8_t *digit = spell_units(value->units, end);
  uint8_t *out = (uint8_t *)field;
  clear_words(field, width / 4);
  int32_t places = (int32_t)value->places;
  int32_t whole = end - digit - places;
  /* Only a fault in the machine can make a number too wide, and verification then tells. */
  if (SELDOM(digit == end || whole >= (int32_t)width + (value->form == FORM_PLUS))) {
    *out = '0';
    return 1;
  }
  for (; places != 0 && end[-1] == '0'; places--) {
    end--;
  }
  if (SELDOM(value->form == FORM_MINUS)) {
    *out++ = '-';
  }
  if (whole > 0) {
    out = copy_bytes(out, digit, whole);
    digit += whole;
  } else {
    *out++ = '0';
  }
  if (places != 0 && out + places < (uint8_t *)field + width) {
    *out++ = '.';
    for (; whole < 0; whole++) {
      *out++ = '0';
    }
    out = copy_bytes(out, digit, end - digit);
  }
  return out - (uint8_t *)field;
}
