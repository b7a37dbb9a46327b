/*
 * Hashing and comparing keys.
 *
 * Two fields are equal when their texts are, so an integer equals a text with its digits. Each
 * function here takes the keys' shape, which must be a constant. The compiler then keeps only the
 * code for that shape, and a loop over common keys calls nothing.
 */
#ifndef KEYS_H
#define KEYS_H

#include "plan.h"

/* Where one operand's tuples have their key. Keep it in a local variable, and so in registers. */
struct key_place {
  uint32_t offset; /* Of the first field. */
  uint32_t words;  /* In the first field. */
  const struct key *key;
  const struct key *partner; /* The other operand's key. */
};

ALWAYS_INLINE struct key_place key_place(const struct matching *matching, enum side side) {
  const struct key *key = &matching->keys[side];
  return (struct key_place){key->fields->offset, key->fields->width / 4, key,
                            &matching->keys[!side]};
}

ALWAYS_INLINE const uint32_t *words_at(const struct tuple *tuple, uint32_t offset) {
  return (const uint32_t *)((const char *)tuple + offset);
}

/* Text is padded with zeros, so a word whose last byte is zero is the last that matters. */
ALWAYS_INLINE bool ends_text(uint32_t word) {
  return (uint8_t)word == 0;
}

ALWAYS_INLINE uint32_t rotate_right(uint32_t word, uint32_t bits) {
  return word >> (bits & 31) | word << (-bits & 31);
}

/* Adds a word to a hash code. */
ALWAYS_INLINE uint32_t stir(uint32_t code, uint32_t word) {
  return rotate_right(code + (code << 5), 16) + word;
}

ALWAYS_INLINE uint32_t text_code(const uint32_t *text, uint32_t words) {
  uint32_t word = *text++;
  uint32_t code = word;
  while (!ends_text(word) && --words != 0 && (word = *text++) != 0) {
    code = stir(code, word);
  }
  return code;
}

/* Orders texts by their bytes. The fields may differ in width. */
ALWAYS_INLINE int texts_compare(const uint32_t *a, uint32_t a_words, const uint32_t *b,
                                uint32_t b_words) {
  uint32_t left = a_words < b_words ? a_words : b_words;
  do {
    uint32_t word = *a++;
    uint32_t other = *b++;
    if (word != other) {
      return word < other ? -1 : 1;
    }
    if (ends_text(word)) {
      return 0;
    }
  } while (--left != 0);
  if (SELDOM(a_words != b_words)) {
    return a_words > b_words ? *a != 0 : -(*b != 0);
  }
  return 0;
}

/* For keys of any shape. Use the functions below, which fall back on these. */
bool any_key_is_null(const struct key *key, const struct tuple *tuple);
uint32_t any_key_code(const struct key *key, const struct key *partner, const struct tuple *tuple);
int any_keys_compare(const struct key *a_key, const struct key *partner, const struct tuple *a,
                     const struct key *b_key, const struct tuple *b);

/* In sort.c. Negative, zero or positive, as `a` comes before `b`, equals it or comes after. */
int order_compare(const struct ordering *ordering, const struct tuple *a, const struct tuple *b);

/* Whether any field of the key is NULL. */
ALWAYS_INLINE bool key_is_null(enum key_shape shape, struct key_place place,
                               const struct tuple *tuple) {
  switch (shape) {
  case KEY_WORD:
    return *words_at(tuple, place.offset) == (uint32_t)INT32_MIN;
  case KEY_TEXT:
    return *words_at(tuple, place.offset) == 0;
  default:
    return any_key_is_null(place.key, tuple);
  }
}

/* Folds a key into one word, which is the same for equal keys. A KEY_WORD is its own code. */
ALWAYS_INLINE uint32_t key_code(enum key_shape shape, struct key_place place,
                                const struct tuple *tuple) {
  switch (shape) {
  case KEY_WORD:
    return *words_at(tuple, place.offset);
  case KEY_TEXT:
    return text_code(words_at(tuple, place.offset), place.words);
  default:
    return any_key_code(place.key, place.partner, tuple);
  }
}

/*
 * Mixes a code, so that any few bits of the result make a hash address. It takes 26 clocks, half as
 * many as a multiplication and its shift. The shifts did best in a trial on runs of integers with
 * many strides, dates, names and numbers written as text.
 */
ALWAYS_INLINE uint32_t scramble(uint32_t code) {
  code ^= code >> 5;
  code += code >> 16;
  return code ^ code >> 7;
}

ALWAYS_INLINE uint32_t key_hash(enum key_shape shape, struct key_place place,
                                const struct tuple *tuple) {
  return scramble(key_code(shape, place, tuple));
}

/*
 * Negative, zero or positive, as a's key is less than b's, equal or greater. NULL comes first and
 * equals NULL. Integers are in numeric order, and texts in that of their bytes.
 */
ALWAYS_INLINE int keys_compare(enum key_shape shape, struct key_place a_place,
                               const struct tuple *a, struct key_place b_place,
                               const struct tuple *b) {
  const uint32_t *a_key = words_at(a, a_place.offset);
  const uint32_t *b_key = words_at(b, b_place.offset);
  switch (shape) {
  case KEY_WORD:
    return (int32_t)*a_key < (int32_t)*b_key ? -1 : *a_key != *b_key;
  case KEY_TEXT:
    return texts_compare(a_key, a_place.words, b_key, b_place.words);
  case KEY_ORDER:
    return order_compare((const struct ordering *)a_place.key, a, b);
  default:
    return any_keys_compare(a_place.key, a_place.partner, a, b_place.key, b);
  }
}

ALWAYS_INLINE bool keys_equal(enum key_shape shape, struct key_place a_place, const struct tuple *a,
                              struct key_place b_place, const struct tuple *b) {
  if (shape == KEY_WORD) {
    return *words_at(a, a_place.offset) == *words_at(b, b_place.offset);
  }
  return keys_compare(shape, a_place, a, b_place, b) == 0;
}

#endif
