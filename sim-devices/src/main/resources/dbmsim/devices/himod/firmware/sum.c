#include "sum.h"
#include "copy.h"
#include "value.h"

/* Room beyond the terms' own digits: above for carries, and below for an average's fraction. */
#define SPARE_COLUMNS 32

#define BILLION 1000000000
#define BILLION_DIGITS 9

uint32_t sum_bytes(uint32_t width) {
  return 2 * (width + SPARE_COLUMNS) * sizeof(int32_t);
}

void sum_open(struct sum *sum, struct processor *processor, uint32_t width) {
  sum_open_in(sum, allocate(processor, sum_bytes(width)), width);
}

void sum_open_in(struct sum *sum, int32_t *columns, uint32_t width) {
  uint32_t half = width + SPARE_COLUMNS;
  memset(columns, 0, sum_bytes(width));
  *sum = (struct sum){.columns = columns + half, .reach = (int32_t)width};
}

int32_t *sum_columns(struct sum *sum, int32_t high, uint32_t count) {
  int32_t low = high + 1 - (int32_t)count;
  /* Only a fault in the machine can make a term too wide, and verification then tells. */
  if (count == 0 || high > sum->reach || low < -sum->reach) {
    return NULL;
  }
  if (high > sum->high) {
    sum->high = high;
  }
  if (low < sum->low) {
    sum->low = low;
  }
  return sum->columns + high;
}

void sum_add(struct sum *sum, const struct number *number) {
  int32_t *column = sum_columns(sum, number->power, number->count);
  if (column == NULL) {
    return;
  }
  const uint8_t *digits = number->digits;
  const int32_t *last = ++column - number->count;
  if (number->sign > 0) {
    do {
      *--column += (int32_t)next_digit(&digits);
    } while (column != last);
  } else {
    do {
      *--column -= (int32_t)next_digit(&digits);
    } while (column != last);
  }
}

/* Nine digits go into one column, from which carrying will spread them. */
void sum_add_integer(struct sum *sum, int64_t high, uint32_t low) {
  bool negative = high < 0;
  uint64_t upper = negative ? ~high + (low == 0) : high;
  uint32_t lower = negative ? -low : low;
  for (int32_t power = 0; upper != 0 || lower != 0; power += BILLION_DIGITS) {
    uint64_t rest = (uint64_t)(upper == 0 ? 0 : divide(&upper, BILLION)) << 32 | lower;
    int32_t digits = (int32_t)divide(&rest, BILLION);
    lower = rest;
    sum->columns[power] += negative ? -digits : digits;
    if (power > sum->high) {
      sum->high = power;
    }
  }
}

/* Leaves one digit of the sum's magnitude in each column, and tells whether the sum is negative. */
static bool carry(struct sum *sum) {
  int32_t *columns = sum->columns;
  int32_t power = sum->low;
  bool negative = false;
  /* First to digits from -9 to 9, of which the highest has the sign of the whole. */
  for (int32_t carried = 0; power <= sum->high || carried != 0; power++) {
    int32_t value = columns[power] + carried;
    carried = value >= -9 && value <= 9 ? 0 : value / 10;
    value -= 10 * carried;
    columns[power] = value;
    if (value != 0) {
      negative = value < 0;
    }
  }
  sum->high = power - 1;
  bool borrowed = false;
  for (power = sum->low; power <= sum->high; power++) {
    int32_t digit = (negative ? -columns[power] : columns[power]) - borrowed;
    borrowed = digit < 0;
    columns[power] = borrowed ? digit + 10 : digit;
  }
  return negative;
}

/* Drops the digits from `first` down. `inexact` says that more would follow those. */
static void round_off(struct sum *sum, int32_t first, bool inexact) {
  int32_t *columns = sum->columns;
  for (int32_t power = sum->low; power < first; power++) {
    inexact |= columns[power] != 0;
    columns[power] = 0;
  }
  int32_t dropped = columns[first];
  columns[first] = 0;
  if (dropped > 5 || (dropped == 5 && (inexact || columns[first + 1] % 2 != 0))) {
    int32_t power = first + 1;
    while (columns[power] == 9) {
      columns[power++] = 0;
    }
    columns[power]++;
    if (power > sum->high) {
      sum->high = power;
    }
  }
}

/* Long division, until it comes out even or has a digit too many. */
static void divide_by(struct sum *sum, uint32_t count) {
  int32_t *columns = sum->columns;
  uint32_t remainder = 0;
  uint32_t digits = 0;
  int32_t power = sum->high + 1;
  while (digits <= QUOTIENT_DIGITS && (power > sum->low || remainder != 0)) {
    uint32_t dividend = 10 * remainder + (uint32_t)columns[--power];
    uint32_t digit = dividend / count;
    remainder = dividend % count;
    columns[power] = (int32_t)digit;
    digits += digits != 0 || digit != 0;
  }
  if (power < sum->low) {
    sum->low = power;
  }
  if (digits > QUOTIENT_DIGITS) {
    round_off(sum, power, remainder != 0);
  }
}

/* Writes the digits without needless zeros, and clears them. */
static void write_out(struct sum *sum, bool negative, uint32_t *text, uint32_t width) {
  int32_t *columns = sum->columns;
  int32_t high = sum->high;
  int32_t low = sum->low;
  while (high > 0 && columns[high] == 0) {
    high--;
  }
  while (low < 0 && columns[low] == 0) {
    low++;
  }
  for (uint32_t i = 0; i < width / 4; i++) {
    text[i] = 0;
  }
  char *out = (char *)text;
  const char *limit = out + width;
  if (negative) {
    *out++ = '-';
  }
  for (int32_t power = high; power >= low; power--) {
    if (power == -1 && out != limit) {
      *out++ = '.';
    }
    if (out != limit) {
      *out++ = (char)('0' + columns[power]);
    }
    columns[power] = 0;
  }
  sum->low = sum->high = 0;
}

void sum_write(struct sum *sum, uint32_t *text, uint32_t width) {
  write_out(sum, carry(sum), text, width);
}

void sum_write_average(struct sum *sum, uint32_t count, uint32_t *text, uint32_t width) {
  bool negative = carry(sum);
  divide_by(sum, count);
  write_out(sum, negative, text, width);
}
