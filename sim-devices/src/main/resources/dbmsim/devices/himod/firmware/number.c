/* Numbers written as text. Texts are in UTF-8, and end at a zero byte or with their field. */
#include "number.h"
#include "keys.h"

#define MINUS_SIGN 0x2212
#define LONGEST_GROUPED 40 /* In characters. */
#define EXPONENT_DIGITS 3

struct reader {
  const uint8_t *at;
  const uint8_t *limit;
};

/* Gives the next character, or 0 at the end. Any of four bytes comes out as some other non-digit.
 */
ALWAYS_INLINE uint32_t peek(struct reader reader) {
  const uint8_t *at = reader.at;
  if (at == reader.limit) {
    return 0;
  }
  if (!SELDOM(at[0] >= 0x80)) {
    return at[0];
  }
  if (at[0] < 0xE0) {
    return (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
  }
  return (at[0] & 0x1FU) << 12 | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU);
}

ALWAYS_INLINE uint32_t bytes_in(uint32_t character) {
  return character < 0x80 ? 1 : character < 0x800 ? 2 : 3;
}

ALWAYS_INLINE bool is_digit(uint8_t byte) {
  return (uint8_t)(byte - '0') <= 9;
}

/* Unicode's white space, without the spaces that forbid a line break. */
static bool is_blank(uint32_t c) {
  if (c < 0x80) {
    return (c >= 0x1C && c <= ' ') || (c >= '\t' && c <= '\r');
  }
  return (c >= 0x2000 && c <= 0x200A && c != 0x2007) || c == 0x1680 || c == 0x2028 || c == 0x2029 ||
         c == 0x205F || c == 0x3000;
}

/* Whether a character may stand between groups of digits. */
static bool is_gap(uint32_t c, enum spelling spelling) {
  return c == (spelling == SPELLING_POINT ? ',' : '.') || c == '\'' || c == 0x2019 || c == ' ' ||
         c == 0x00A0 || c == 0x202F || c == 0x2009;
}

ALWAYS_INLINE void skip_blanks(struct reader *reader) {
  for (uint32_t c; is_blank(c = peek(*reader));) {
    reader->at += bytes_in(c);
  }
}

/* Gives the number of digits skipped. */
ALWAYS_INLINE uint32_t skip_digits(struct reader *reader) {
  const uint8_t *start = reader->at;
  while (reader->at != reader->limit && is_digit(*reader->at)) {
    reader->at++;
  }
  return reader->at - start;
}

/* Skips a gap if a digit follows it. Otherwise it may be a blank after the number. */
ALWAYS_INLINE bool skip_gap(struct reader *reader, uint32_t gap) {
  const uint8_t *after = reader->at + bytes_in(gap);
  if (peek(*reader) != gap || after == reader->limit || !is_digit(*after)) {
    return false;
  }
  reader->at = after;
  return true;
}

/* Gives -1 or 1 for a sign, and 0 if there is none. */
ALWAYS_INLINE int32_t read_sign(struct reader *reader, bool plain) {
  uint32_t c = peek(*reader);
  if (c != '+' && c != '-' && (plain || c != MINUS_SIGN)) {
    return 0;
  }
  reader->at += bytes_in(c);
  return c == '+' ? 1 : -1;
}

/*
 * Goes on from a first group of `*digits` digits, and adds those of the other groups. It gives the
 * number of gaps, or -1 if a group has a wrong length. Groups of two are Indian: 12,34,567.
 */
ALWAYS_INLINE int32_t read_groups(struct reader *reader, uint32_t *digits, enum spelling spelling) {
  uint32_t gap = peek(*reader);
  if (*digits == 0 || *digits > 3 || *(reader->at - *digits) == '0' || !is_gap(gap, spelling)) {
    return 0;
  }
  int32_t gaps = 0;
  uint32_t group = 3;
  for (; skip_gap(reader, gap); gaps++) {
    group = skip_digits(reader);
    if (group != 2 && group != 3) {
      return -1;
    }
    *digits += group;
  }
  return group == 3 ? gaps : -1;
}

/* Reads what follows an E, and tells whether it is an exponent. */
ALWAYS_INLINE bool read_exponent(struct reader *reader, int32_t *exponent, bool plain) {
  int32_t sign = read_sign(reader, plain);
  const uint8_t *digit = reader->at;
  uint32_t digits = skip_digits(reader);
  if (digits == 0 || digits > EXPONENT_DIGITS) {
    return false;
  }
  int32_t value = 0;
  while (digit != reader->at) {
    value = value * 10 + (*digit++ - '0');
  }
  *exponent = sign < 0 ? -value : value;
  return true;
}

/* Drops the zeros at both ends of a number whose digits end before `after`. */
ALWAYS_INLINE void trim(struct number *number, const uint8_t *after) {
  const uint8_t *first = number->digits;
  uint32_t count = number->count;
  for (; first != after && (uint8_t)(*first - '1') > 8; first++) {
    if (*first == '0') {
      count--;
      number->power--;
    }
  }
  if (count == 0) {
    number->sign = 0;
  } else {
    while ((uint8_t)(*--after - '1') > 8) {
      count -= *after == '0';
    }
  }
  number->digits = first;
  number->count = count;
}

ALWAYS_INLINE bool read_spelled(struct number *number, struct reader reader, enum spelling spelling,
                                bool plain) {
  if (!plain) {
    skip_blanks(&reader);
  }
  int32_t sign = read_sign(&reader, plain);
  const uint8_t *digits = reader.at;
  uint32_t whole = skip_digits(&reader);
  int32_t gaps = plain ? 0 : read_groups(&reader, &whole, spelling);
  bool marked = peek(reader) == (spelling == SPELLING_COMMA ? ',' : '.');
  reader.at += marked;
  uint32_t count = whole + skip_digits(&reader);
  const uint8_t *after = reader.at;
  if (count == 0 || gaps < 0 ||
      (gaps > 0 && (sign != 0) + count + gaps + marked > LONGEST_GROUPED)) {
    return false;
  }
  int32_t exponent = 0;
  if (gaps == 0 && (peek(reader) | 0x20) == 'e') {
    reader.at++;
    if (!read_exponent(&reader, &exponent, plain)) {
      return false;
    }
  }
  if (!plain) {
    skip_blanks(&reader);
  }
  *number = (struct number){sign < 0 ? -1 : 1, (int32_t)whole - 1 + exponent, count, digits};
  trim(number, after);
  return peek(reader) == 0;
}

bool read_number(struct number *number, const void *text, uint32_t width, enum spelling spelling) {
  struct reader reader = {text, (const uint8_t *)text + width};
  /* Every decimal column is plain, so that spelling is compiled apart from the others. */
  return spelling == SPELLING_PLAIN ? read_spelled(number, reader, SPELLING_PLAIN, true)
                                    : read_spelled(number, reader, spelling, false);
}

int compare_numbers(const struct number *a, const struct number *b) {
  int sign = a->sign;
  if (sign != b->sign) {
    return sign < b->sign ? -1 : 1;
  }
  if (a->power != b->power) {
    return a->power < b->power ? -sign : sign;
  }
  const uint8_t *a_digits = a->digits;
  const uint8_t *b_digits = b->digits;
  for (uint32_t left = a->count < b->count ? a->count : b->count; left != 0; left--) {
    uint32_t x = next_digit(&a_digits);
    uint32_t y = next_digit(&b_digits);
    if (x != y) {
      return x < y ? -sign : sign;
    }
  }
  return a->count == b->count ? 0 : a->count < b->count ? -sign : sign;
}

void spell_integer(const struct field *field, const struct tuple *tuple, uint32_t *text,
                   uint32_t width) {
  for (uint32_t i = 0; i < width / 4; i++) {
    text[i] = 0;
  }
  const uint32_t *words = words_at(tuple, field->offset);
  if (field_is_null(field->type, words)) {
    return;
  }
  int64_t value = field->type == FIELD_INT32 ? (int32_t)*words : int64_at(words);
  uint8_t *out = (uint8_t *)text;
  if (value < 0) {
    *out++ = '-';
  }
  uint8_t backwards[INTEGER_TEXT_WORDS * 4];
  uint8_t *digit = backwards;
  uint64_t rest = value < 0 ? -value : value;
  while (rest > UINT32_MAX) {
    *digit++ = divide(&rest, 10);
  }
  uint32_t word = rest;
  do {
    *digit++ = word % 10;
    word /= 10;
  } while (word != 0);
  while (digit != backwards) {
    *out++ = '0' + *--digit;
  }
}
