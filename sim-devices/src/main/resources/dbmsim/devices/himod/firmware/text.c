/*
 * The operations on texts. They work on bytes, since in UTF-8 the first byte of a character never
 * stands inside another. A part of a text is not copied.
 */
#include "copy.h"
#include "value.h"

/* So many bytes are as many as one DBcc loop can count. */
#define LONGEST_LOOP 0x10000

ALWAYS_INLINE bool continues(uint8_t byte) {
  return (int8_t)byte < -0x40;
}

ALWAYS_INLINE const uint8_t *end_of(const struct value *text) {
  return text->text + text->length;
}

/* Steps over one character. There must be one. */
ALWAYS_INLINE const uint8_t *after_character(const uint8_t *at, const uint8_t *limit) {
  do {
    at++;
  } while (at != limit && continues(*at));
  return at;
}

/* Gives where a byte first stands from `at` on, or else `limit`. */
ALWAYS_INLINE const uint8_t *find_byte(const uint8_t *at, const uint8_t *limit, uint8_t byte) {
  while (at != limit) {
    uint32_t left = (limit - at < LONGEST_LOOP ? limit - at : LONGEST_LOOP) - 1;
    __asm__("1: cmp.b (%0)+,%2\n"
            "   dbeq %1,1b"
            : "+a"(at), "+d"(left)
            : "d"(byte)
            : "cc", "memory");
    if (at[-1] == byte) {
      return at - 1;
    }
  }
  return limit;
}

static bool starts_with(const uint8_t *at, const uint8_t *limit, const uint8_t *start,
                        uint32_t length) {
  if (length > (uint32_t)(limit - at)) {
    return false;
  }
  while (length != 0 && *at++ == *start++) {
    length--;
  }
  return length == 0;
}

/* Gives where some bytes first stand from `at` on, or else `limit`. `length` is not 0. */
static APART const uint8_t *find(const uint8_t *at, const uint8_t *limit, const uint8_t *sought,
                                 uint32_t length) {
  while ((at = find_byte(at, limit, *sought)) != limit && !starts_with(at, limit, sought, length)) {
    at++;
  }
  return at;
}

static uint8_t *append(uint8_t *out, const uint8_t *text, uint32_t length) {
  memcpy(out, text, length);
  return out + length;
}

void read_text(struct value *to, const uint32_t *field, uint32_t width) {
  const uint8_t *text = (const uint8_t *)field;
  if (*text == 0) {
    to->form = FORM_NULL;
    return;
  }
  /* The last byte of each word tells whether the text goes on. */
  const uint8_t *last = text + 3;
  for (const uint8_t *limit = text + width - 1; *last != 0 && last != limit;) {
    last += 4;
  }
  while (*last == 0) {
    last--;
  }
  set_text(to, text, last + 1 - text);
}

void write_text(const struct value *value, uint32_t *field, uint32_t width) {
  clear_words(field, width / 4);
  if (value->form != FORM_NULL) {
    memcpy(field, value->text, value->length < width ? value->length : width);
  }
}

int compare_texts(const struct value *a, const struct value *b) {
  const uint8_t *x = a->text;
  const uint8_t *y = b->text;
  const uint8_t *limit = x + (a->length < b->length ? a->length : b->length);
  while (x != limit) {
    if (*x++ != *y++) {
      return x[-1] < y[-1] ? -1 : 1;
    }
  }
  return a->length < b->length ? -1 : a->length != b->length;
}

ALWAYS_INLINE bool is_literal(uint8_t sign, int32_t escape_byte) {
  return sign != '%' && sign != '_' && sign != escape_byte;
}

/* Gives the next place after `at` where the first two bytes of a pattern could match. */
static APART const uint8_t *next_start(const uint8_t *at, const uint8_t *limit,
                                       const uint8_t *pattern, const uint8_t *last,
                                       int32_t escape_byte) {
  uint8_t first = pattern[0];
  if (!is_literal(first, escape_byte)) {
    return after_character(at, limit);
  }
  if (pattern + 1 == last || !is_literal(pattern[1], escape_byte) || limit - at < 2) {
    return find_byte(at + 1, limit, first);
  }
  uint8_t second = pattern[1];
  limit--;
  do {
    at = find_byte(at + 1, limit, first);
  } while (at != limit && at[1] != second);
  return at + (at == limit);
}

/*
 * After a mismatch it goes back only as far as the latest %. Without an escape character, `escape`
 * is empty.
 */
bool is_like(const struct value *text, const struct value *pattern, const struct value *escape) {
  const uint8_t *at = text->text;
  const uint8_t *limit = end_of(text);
  const uint8_t *next = pattern->text;
  const uint8_t *last = end_of(pattern);
  const uint8_t *after_percent = NULL;
  const uint8_t *retry = NULL;
  int32_t escape_byte = escape->length != 0 ? *escape->text : -1;
  for (;;) {
    if (next != last) {
      uint8_t sign = *next++;
      if (SELDOM(sign == escape_byte) &&
          starts_with(next - 1, last, escape->text, escape->length)) {
        /* At the end of the pattern it stands for itself. */
        if (next - 1 + escape->length != last) {
          next += escape->length;
          sign = next[-1];
        }
      } else if (sign == '%') {
        if (next == last) {
          return true;
        }
        after_percent = next;
        retry = at;
        continue;
      } else if (sign == '_' && at != limit) {
        at = after_character(at, limit);
        continue;
      }
      if (at == limit) {
        return false;
      }
      if (*at++ == sign) {
        continue;
      }
    } else if (at == limit) {
      return true;
    }
    if (after_percent == NULL) {
      return false;
    }
    next = after_percent;
    at = retry = next_start(retry, limit, next, last, escape_byte);
  }
}

COMPACT void concatenate(struct value *to, const struct value *a, const struct value *b) {
  append(append(room_after(to), a->text, a->length), b->text, b->length);
  set_text(to, room_after(to), a->length + b->length);
}

static const uint8_t *skip(const uint8_t *at, const uint8_t *limit, int32_t characters) {
  for (; characters > 0 && at != limit; characters--) {
    at = after_character(at, limit);
  }
  return at;
}

void substring(struct value *to, const struct value *text, int32_t position, int32_t count) {
  const uint8_t *start = skip(text->text, end_of(text), position - 1);
  const uint8_t *end = skip(start, end_of(text), position < 1 ? count + position - 1 : count);
  set_text(to, start, end - start);
}

/* Changes the case of the 26 letters that begin with `from_a`. */
void change_case(struct value *to, const struct value *text, uint8_t from_a) {
  uint8_t *out = room_after(to);
  set_text(to, out, text->length);
  for (const uint8_t *at = text->text, *limit = end_of(text); at != limit;) {
    uint8_t byte = *at++;
    *out++ = (uint8_t)(byte - from_a) < 26 ? byte ^ ('a' - 'A') : byte;
  }
}

int32_t characters_in(const uint8_t *text, uint32_t length) {
  int32_t characters = (int32_t)length;
  for (const uint8_t *limit = text + length; text != limit;) {
    if (SELDOM(continues(*text++))) {
      characters--;
    }
  }
  return characters;
}

COMPACT int32_t position_in(const struct value *text, const struct value *sought) {
  if (sought->length == 0) {
    return 1;
  }
  const uint8_t *at = find(text->text, end_of(text), sought->text, sought->length);
  return at == end_of(text) ? 0 : characters_in(text->text, at - text->text) + 1;
}

COMPACT void replace(struct value *to, const struct value *text, const struct value *sought,
                     const struct value *put) {
  uint8_t *out = room_after(to);
  const uint8_t *limit = end_of(text);
  for (const uint8_t *at = text->text;;) {
    const uint8_t *found =
        sought->length != 0 ? find(at, limit, sought->text, sought->length) : limit;
    out = append(out, at, found - at);
    if (found == limit) {
      break;
    }
    out = append(out, put->text, put->length);
    at = found + sought->length;
  }
  set_text(to, room_after(to), out - room_after(to));
}

static bool is_among(const uint8_t *start, const uint8_t *end, const struct value *characters) {
  return find(characters->text, end_of(characters), start, end - start) != end_of(characters);
}

COMPACT void trim_start(struct value *to, const struct value *text,
                        const struct value *characters) {
  const uint8_t *start = text->text;
  const uint8_t *limit = end_of(text);
  while (start != limit && is_among(start, after_character(start, limit), characters)) {
    start = after_character(start, limit);
  }
  set_text(to, start, limit - start);
}

COMPACT void trim_end(struct value *to, const struct value *text, const struct value *characters) {
  const uint8_t *end = end_of(text);
  for (const uint8_t *last = end; last != text->text;) {
    if (!continues(*--last)) {
      if (!is_among(last, end, characters)) {
        break;
      }
      end = last;
    }
  }
  set_text(to, text->text, end - text->text);
}
