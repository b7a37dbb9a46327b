/* Selections and changes of layout. */
#include "select.h"
#include "copy.h"
#include "keys.h"
#include "scaled.h"

ALWAYS_INLINE bool accepts(const struct test *test, int order) {
  return test->accepts[order + 1];
}

static APART bool text_passes(const struct test *test, const struct tuple *tuple) {
  const uint32_t *text = words_at(tuple, test->field.offset);
  uint32_t words = test->field.width / 4;
  uint32_t spelled[INTEGER_TEXT_WORDS];
  if (SELDOM(is_integer(&test->field))) {
    words = test->field.type == FIELD_INT32 ? 3 : INTEGER_TEXT_WORDS;
    spell_integer(&test->field, tuple, spelled, 4 * words);
    text = spelled;
  }
  return *text != 0 && accepts(test, texts_compare(text, words, test->text, words));
}

static APART bool number_passes(const struct test *test, const struct tuple *tuple) {
  struct number cell;
  return read_number(&cell, words_at(tuple, test->field.offset), test->field.width,
                     test->spelling) &&
         accepts(test, compare_numbers(&cell, &test->number));
}

static APART bool decimal_passes(const struct test *test, const struct tuple *tuple) {
  struct value cell;
  load_decimal(&cell, words_at(tuple, test->field.offset), test->field.width);
  return cell.form != FORM_NULL && accepts(test, compare_values(&cell, test->decimal));
}

/* A binary search. It halves a count of words, so as to multiply nothing. */
static APART bool among_passes(const struct test *test, const struct tuple *tuple) {
  const uint32_t *cell = words_at(tuple, test->field.offset);
  uint32_t words = test->field.width / 4;
  const uint32_t *low = test->among.cells;
  uint32_t span = test->among.count * words;
  for (uint32_t count = test->among.count; count != 0;) {
    uint32_t before = (count & 1 ? span - words : span) / 2;
    const uint32_t *middle = low + before;
    uint32_t n = 0;
    while (cell[n] == middle[n]) {
      if (++n == words) {
        return !test->among.negated;
      }
    }
    if (cell[n] < middle[n]) {
      span = before;
      count /= 2;
    } else {
      low = middle + words;
      span -= before + words;
      count = (count - 1) / 2;
    }
  }
  return test->among.negated && !field_is_null(test->field.type, cell);
}

/* With a constant `kind`, only that case is compiled. */
ALWAYS_INLINE bool passes_as(enum test_kind kind, const struct test *test,
                             const struct tuple *tuple) {
  switch (kind) {
  case TEST_BOTH:
    return passes(test->left, tuple) && passes(test->right, tuple);
  case TEST_EITHER:
    return passes(test->left, tuple) || passes(test->right, tuple);
  case TEST_NEVER:
    return false;
  case TEST_WORD_WITHIN:
    return *words_at(tuple, test->field.offset) - test->word.low <= test->word.span;
  case TEST_WORD_DIFFERS: {
    uint32_t word = *words_at(tuple, test->field.offset);
    return word != test->word.low && word != null_word(FIELD_INT32);
  }
  case TEST_INT64_WITHIN:
    return int64_at(words_at(tuple, test->field.offset)) - test->int64.low <= test->int64.span;
  case TEST_TEXT:
    return text_passes(test, tuple);
  case TEST_NUMBER:
    return number_passes(test, tuple);
  case TEST_DECIMAL:
    return decimal_passes(test, tuple);
  case TEST_AMONG:
    return among_passes(test, tuple);
  case TEST_FORMULA:
    return calculate(test->formula, tuple, NULL);
  }
  __builtin_unreachable();
}

bool passes(const struct test *test, const struct tuple *tuple) {
  return passes_as(test->kind, test, tuple);
}

/* The test is known not to change, so its constants stay in registers. */
ALWAYS_INLINE struct list select_as(enum test_kind kind, const struct test *restrict test,
                                    struct tuple *tuple) {
  struct tuple *head;
  struct tuple **tail = &head;
  uint32_t size = 0;
  for (; tuple != NULL; tuple = tuple->next) {
    if (passes_as(kind, test, tuple)) {
      *tail = tuple;
      tail = &tuple->next;
      size++;
    }
  }
  *tail = NULL;
  return (struct list){head, size};
}

STATE(selecting) struct list select_list(const struct test *test, struct list tuples) {
  switch (test->kind) {
  case TEST_BOTH:
    /* Two tight loops, the second over fewer tuples, cost less than one that walks the tree. */
    return select_list(test->right, select_list(test->left, tuples));
  case TEST_WORD_WITHIN:
    return select_as(TEST_WORD_WITHIN, test, tuples.head);
  case TEST_WORD_DIFFERS:
    return select_as(TEST_WORD_DIFFERS, test, tuples.head);
  case TEST_INT64_WITHIN:
    return select_as(TEST_INT64_WITHIN, test, tuples.head);
  case TEST_TEXT:
    return select_as(TEST_TEXT, test, tuples.head);
  case TEST_EITHER:
    return select_as(TEST_EITHER, test, tuples.head);
  default:
    return select_as(test->kind, test, tuples.head);
  }
}

/* Makes a field of another type or width. */
static APART void convert(const struct move *move, const struct tuple *from, uint32_t *to) {
  const uint32_t *field = words_at(from, move->from.offset);
  if (move->kind == MOVE_SPELL) {
    spell_integer(&move->from, from, to, move->width);
  } else if (move->kind == MOVE_PAD) {
    uint32_t *limit = to + move->width / 4;
    for (to = copy_words(to, field, move->from.width / 4); to != limit; to++) {
      *to = 0;
    }
  } else if (field_is_null(FIELD_INT32, field)) {
    to[0] = null_word(FIELD_INT64);
    to[1] = 0;
  } else {
    to[0] = (int32_t)*field >> 31;
    to[1] = *field;
  }
}

ALWAYS_INLINE void apply_moves(const struct mapping *mapping, const struct tuple *from,
                               uint32_t *to) {
  const struct move *move = mapping->moves;
  for (uint32_t left = mapping->count; left != 0; left--, move++) {
    const uint32_t *field = words_at(from, move->from.offset);
    if (SELDOM(move->kind != MOVE_COPY)) {
      if (move->kind != MOVE_SKIP) {
        convert(move, from, to);
      }
      to += move->width / 4;
    } else if (move->width == 4) {
      *to++ = *field;
    } else {
      to = copy_words(to, field, move->width / 4);
    }
  }
}

void reshape(const struct mapping *mapping, const struct tuple *from, uint32_t *record) {
  apply_moves(mapping, from, record);
  if (SELDOM(mapping->formula != NULL)) {
    calculate(mapping->formula, from, record);
  }
}

STATE(merging)
struct list reshape_list(struct processor *processor, const struct step *step, struct list tuples) {
  uint64_t bytes = (uint64_t)tuples.size * tuple_bytes(step);
  if (tuples.size == 0) {
    return tuples;
  }
  if (bytes > INT32_MAX) {
    end(END_OUT_OF_MEMORY);
  }
  const struct mapping *mapping = step->mapping;
  const struct formula *formula = mapping->formula;
  uint32_t width = step->width;
  struct tuple *head = allocate(processor, bytes);
  struct tuple *last = head;
  for (const struct tuple *from = tuples.head;; last = last->next) {
    last->next = (struct tuple *)((char *)last->record + width);
    apply_moves(mapping, from, last->record);
    if (SELDOM(formula != NULL)) {
      calculate(formula, from, last->record);
    }
    if ((from = from->next) == NULL) {
      break;
    }
  }
  last->next = NULL;
  return (struct list){head, tuples.size};
}
