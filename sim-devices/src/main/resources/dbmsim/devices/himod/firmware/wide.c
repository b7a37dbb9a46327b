/* Arithmetic on numbers of any length, as on paper, in the columns of a sum. */
#include "sum.h"
#include "value.h"

#define COUNT_DIGITS 9
#define LARGEST_COUNT 999999999

COMPACT void digits_of(struct digits *digits, const struct value *value) {
  struct number *number = &digits->number;
  bool scaled = value->form != FORM_TEXT;
  uint8_t *end = digits->spelled + UNITS_DIGITS;
  const uint8_t *text = scaled ? spell_units(value, end) : value->text;
  if (!read_number(number, text, scaled ? (uint32_t)(end - text) : value->length, SPELLING_PLAIN)) {
    *number = (struct number){.digits = text};
  } else if (scaled) {
    number->power -= (int32_t)value->places;
    number->sign = value->form == FORM_MINUS ? -1 : 1;
  }
}

/* Adds a number times `factor`, moved `shift` columns up. */
static void add_multiple(struct sum *sum, const struct number *number, int32_t factor,
                         int32_t shift) {
  int32_t *column = sum_columns(sum, number->power + shift, number->count);
  const uint8_t *digits = number->digits;
  int16_t times = (int16_t)(number->sign < 0 ? -factor : factor);
  for (uint32_t left = column != NULL ? number->count : 0; left != 0; left--) {
    *column-- += times * (int16_t)next_digit(&digits);
  }
}

static void add_digit(struct sum *sum, int32_t digit, int32_t power) {
  int32_t *column = digit != 0 ? sum_columns(sum, power, 1) : NULL;
  if (column != NULL) {
    *column += digit;
  }
}

static COMPACT void multiply(struct sum *sum, const struct number *a, const struct number *b) {
  const uint8_t *digits = a->digits;
  for (int32_t n = 0; n < (int32_t)a->count; n++) {
    add_multiple(sum, b, a->sign * (int32_t)next_digit(&digits), a->power - n);
  }
}

/* Takes the divisor from the remainder as often as it goes. Both have `length` digits. */
static int32_t take_away(int8_t *remainder, const int8_t *divisor, uint32_t length) {
  for (int32_t times = 0;; times++) {
    uint32_t first = 0;
    while (first != length - 1 && remainder[first] == divisor[first]) {
      first++;
    }
    if (remainder[first] < divisor[first]) {
      return times;
    }
    int8_t borrowed = 0;
    const int8_t *taken = divisor + length;
    for (int8_t *digit = remainder + length; digit != remainder;) {
      int8_t left = (int8_t)(*--digit - *--taken - borrowed);
      borrowed = (int8_t)(left < 0);
      *digit = (int8_t)(left < 0 ? left + 10 : left);
    }
  }
}

/* Long division, to the units if `whole`, and else to QUOTIENT_DIGITS. */
static COMPACT void long_divide(struct sum *sum, const struct number *a, const struct number *b,
                                bool whole) {
  uint32_t length = b->count + 1;
  int8_t divisor[length];
  int8_t remainder[length];
  const uint8_t *digits = b->digits;
  for (uint32_t n = 0; n < length; n++) {
    divisor[n] = (int8_t)(n == 0 ? 0 : next_digit(&digits));
    remainder[n] = 0;
  }
  digits = a->digits;
  int32_t sign = a->sign * b->sign;
  int32_t unread = (int32_t)a->count;
  int32_t found = 0;
  int32_t last = 0;
  for (int32_t power = a->power - b->power + (int32_t)b->count - 1; !whole || power >= 0; power--) {
    for (uint32_t n = 1; n < length; n++) {
      remainder[n - 1] = remainder[n];
    }
    remainder[length - 1] = (int8_t)(unread-- > 0 ? next_digit(&digits) : 0);
    int32_t digit = take_away(remainder, divisor, length);
    found += found != 0 || digit != 0;
    if (!whole && found > QUOTIENT_DIGITS) {
      bool inexact = unread > 0;
      for (uint32_t n = 0; n < length; n++) {
        inexact |= remainder[n] != 0;
      }
      add_digit(sum, digit + (inexact || (last & 1)) > 5 ? sign : 0, power + 1);
      return;
    }
    add_digit(sum, sign * digit, power);
    last = digit;
  }
}

/* The result is scaled again if it can be, so that what follows is fast. */
static COMPACT void give(struct value *to, struct sum *sum, uint32_t room) {
  uint32_t *text = (uint32_t *)room_after(to);
  sum_write(sum, text, room);
  read_decimal(to, text, room);
}

COMPACT void wide_arithmetic(struct value *to, const struct value *a, const struct value *b,
                             enum arithmetic arithmetic, uint32_t room) {
  struct digits x;
  struct digits y;
  digits_of(&x, a);
  digits_of(&y, b);
  if (arithmetic >= WIDE_DIVIDE && y.number.sign == 0) {
    to->form = FORM_NULL;
    return;
  }
  int32_t columns[sum_bytes(room) / sizeof(int32_t)];
  struct sum sum;
  sum_open_in(&sum, columns, room);
  if (arithmetic <= WIDE_SUBTRACT) {
    y.number.sign = arithmetic == WIDE_ADD ? y.number.sign : -y.number.sign;
    sum_add(&sum, &x.number);
    sum_add(&sum, &y.number);
  } else if (arithmetic == WIDE_MULTIPLY) {
    multiply(&sum, &x.number, &y.number);
  } else if (x.number.sign != 0) {
    long_divide(&sum, &x.number, &y.number, arithmetic == WIDE_DIVIDE_WHOLE);
  }
  give(to, &sum, room);
}

COMPACT void wide_round(struct value *to, const struct value *a, int32_t places,
                        enum rounding rounding, uint32_t room) {
  struct digits x;
  digits_of(&x, a);
  int32_t columns[sum_bytes(room) / sizeof(int32_t)];
  struct sum sum;
  sum_open_in(&sum, columns, room);
  enum dropped dropped = DROPPED_NOTHING;
  for (int32_t n = 0; n < (int32_t)x.number.count && dropped == DROPPED_NOTHING; n++) {
    int32_t digit = (int32_t)next_digit(&x.number.digits);
    int32_t power = x.number.power - n;
    if (power >= -places) {
      add_digit(&sum, x.number.sign * digit, power);
    } else {
      /* The last digit is not 0, so something is dropped. No rounding here tells half from more. */
      dropped = power == -places - 1 && digit >= 5 ? DROPPED_MUCH : DROPPED_LITTLE;
    }
  }
  if (rounds_away(rounding, x.number.sign < 0, dropped)) {
    add_digit(&sum, x.number.sign, -places);
  }
  give(to, &sum, room);
}

void number_in_text(struct value *to, const struct value *text, enum spelling spelling,
                    uint32_t most) {
  struct number number;
  to->form = FORM_NULL;
  if (!read_number(&number, text->text, text->length, spelling)) {
    return;
  }
  int32_t high = number.sign != 0 ? number.power : -1;
  int32_t low = high + 1 - (int32_t)number.count;
  int32_t first = high > 0 ? high : 0;
  int32_t last = low < 0 ? low : 0;
  uint32_t length = (number.sign < 0) + first - last + 1 + (last < 0);
  if (length > most) {
    return;
  }
  uint32_t *field = (uint32_t *)room_after(to);
  uint32_t words = (length + 3) / 4;
  uint8_t *out = room_after(to);
  field[words - 1] = 0;
  if (number.sign < 0) {
    *out++ = '-';
  }
  for (int32_t power = first; power >= last; power--) {
    if (power == -1) {
      *out++ = '.';
    }
    *out++ = '0' + (power <= high && power >= low ? next_digit(&number.digits) : 0);
  }
  read_decimal(to, field, 4 * words);
}

static COMPACT APART int32_t count_of_digits(const struct value *value) {
  struct digits x;
  digits_of(&x, value);
  if (x.number.power >= COUNT_DIGITS) {
    return x.number.sign * LARGEST_COUNT;
  }
  int32_t count = 0;
  for (int32_t n = 0; n <= x.number.power; n++) {
    count = 10 * count + (n < (int32_t)x.number.count ? (int32_t)next_digit(&x.number.digits) : 0);
  }
  return x.number.sign * count;
}

int32_t count_of(const struct value *value) {
  if (value->form == FORM_TEXT || value->places != 0 || value->units > LARGEST_COUNT) {
    return count_of_digits(value);
  }
  return value->form == FORM_MINUS ? -(int32_t)value->units : (int32_t)value->units;
}
