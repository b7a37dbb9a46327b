/*
 * Keys of any shape: several fields, 64-bit integers, or an integer on one side and a text on the
 * other. Such a text is read as the integer that it spells, since writing out an integer would take
 * a division for each digit. A text that spells none comes after all integers.
 */
#include "keys.h"
#include "number.h"

#define NULL_INTEGER INT64_MIN

/* Only the way in which an integer is written counts: 7 equals neither "07" nor "+7". */
static bool spells_integer(const uint8_t *text, uint32_t width, int64_t *value) {
  const uint8_t *limit = text + width;
  if (*text == 0) {
    *value = NULL_INTEGER;
    return true;
  }
  bool negative = *text == '-';
  text += negative;
  if (*text == 0 || (*text == '0' && (negative || text[1] != 0))) {
    return false;
  }
  uint64_t magnitude = 0;
  for (; text != limit && *text != 0; text++) {
    uint32_t digit = *text - '0';
    if (digit > 9 || magnitude > INT64_MAX / 10) {
      return false;
    }
    magnitude = magnitude * 10 + digit;
  }
  *value = (int64_t)(negative ? -magnitude : magnitude);
  return magnitude <= INT64_MAX;
}

/* Gives the integer that a field holds or spells, if there is one. */
ALWAYS_INLINE bool read_integer(const struct field *field, const uint32_t *words, int64_t *value) {
  if (field->type == FIELD_INT32) {
    *value = (int32_t)*words == INT32_MIN ? NULL_INTEGER : (int32_t)*words;
    return true;
  }
  if (field->type == FIELD_INT64) {
    *value = int64_at(words);
    return true;
  }
  return spells_integer((const uint8_t *)words, field->width, value);
}

bool any_key_is_null(const struct key *key, const struct tuple *tuple) {
  const struct field *field = key->fields;
  for (uint32_t left = key->count; left != 0; left--, field++) {
    const uint32_t *words = words_at(tuple, field->offset);
    if (words[0] == (is_integer(field) ? (uint32_t)INT32_MIN : 0) &&
        (field->type != FIELD_INT64 || words[1] == 0)) {
      return true;
    }
  }
  return false;
}

uint32_t any_key_code(const struct key *key, const struct key *partner, const struct tuple *tuple) {
  const struct field *field = key->fields;
  const struct field *other = partner->fields;
  uint32_t code = 0;
  for (uint32_t left = key->count; left != 0; left--, field++, other++) {
    const uint32_t *words = words_at(tuple, field->offset);
    int64_t value;
    if (field->type == FIELD_INT32 && other->type == FIELD_INT32) {
      code = stir(code, *words);
    } else if ((is_integer(field) || is_integer(other)) && read_integer(field, words, &value)) {
      code = stir(code, stir((uint32_t)(value >> 32), (uint32_t)value));
    } else {
      code = stir(code, text_code(words, field->width / 4));
    }
  }
  return code;
}

/* `partner` is the field that a's is matched with. It decides the order within a's list too. */
static APART int fields_compare(const struct field *a_field, const struct field *partner,
                                const uint32_t *a, const struct field *b_field, const uint32_t *b) {
  if (is_integer(a_field) || is_integer(partner)) {
    int64_t x;
    int64_t y;
    bool a_is_integer = read_integer(a_field, a, &x);
    if (a_is_integer != read_integer(b_field, b, &y)) {
      return a_is_integer ? -1 : 1;
    }
    if (a_is_integer) {
      return x < y ? -1 : x != y;
    }
  }
  return texts_compare(a, a_field->width / 4, b, b_field->width / 4);
}

int any_keys_compare(const struct key *a_key, const struct key *partner, const struct tuple *a,
                     const struct key *b_key, const struct tuple *b) {
  const struct field *a_field = a_key->fields;
  const struct field *b_field = b_key->fields;
  const struct field *other = partner->fields;
  for (uint32_t left = a_key->count; left != 0; left--, a_field++, b_field++, other++) {
    const uint32_t *x = words_at(a, a_field->offset);
    const uint32_t *y = words_at(b, b_field->offset);
    int order;
    if (a_field->type == FIELD_TEXT && other->type == FIELD_TEXT) {
      order = *x == *y && ends_text(*x)
                  ? 0
                  : texts_compare(x, a_field->width / 4, y, b_field->width / 4);
    } else if (a_field->type == FIELD_INT32 && b_field->type == FIELD_INT32) {
      order = (int32_t)*x < (int32_t)*y ? -1 : *x != *y;
    } else {
      order = fields_compare(a_field, other, x, b_field, y);
    }
    if (order != 0) {
      return order;
    }
  }
  return 0;
}
