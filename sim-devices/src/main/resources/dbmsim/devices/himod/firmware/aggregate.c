/*
 * Aggregates. Each computed column walks the group in a loop of its own, which keeps all that it
 * needs in registers. That costs less than choosing a function for every column of every tuple.
 */
#include "operation.h"
#include "scaled.h"
#include "select.h"

/* Each loop is a function apart, so that it saves no more registers than it uses. */
#define LOOP static APART

static void write_null(const struct field *field, uint32_t *out) {
  out[0] = null_word(field->type);
  for (uint32_t i = 1; i < field->width / 4; i++) {
    out[i] = 0;
  }
}

/* Writes the sum of `count` values, or their average. */
static void write_total(const struct term *term, struct sum *sum, uint32_t count, uint32_t *out) {
  if (count == 0) {
    write_null(&term->output, out);
  } else if (term->function == FUNCTION_SUM) {
    sum_write(sum, out, term->output.width);
  } else {
    sum_write_average(sum, count, out, term->output.width);
  }
}

LOOP uint32_t count_values(const struct field *field, const struct tuple *tuple, uint32_t count) {
  for (; tuple != NULL; tuple = tuple->next) {
    if (SELDOM(field_is_null(field->type, words_at(tuple, field->offset)))) {
      count--;
    }
  }
  return count;
}

LOOP void total_int32(const struct term *term, struct sum *sum, const struct tuple *tuple,
                      uint32_t count, uint32_t *out) {
  int64_t total = 0;
  for (; tuple != NULL; tuple = tuple->next) {
    const uint32_t *value = words_at(tuple, term->input.offset);
    if (SELDOM(field_is_null(FIELD_INT32, value))) {
      count--;
    } else {
      total += (int32_t)*value;
    }
  }
  if (count != 0 && term->output.type == FIELD_INT64) {
    out[0] = total >> 32;
    out[1] = total;
  } else {
    sum_add_integer(sum, total >> 32, total);
    write_total(term, sum, count, out);
  }
}

/* The upper and lower halves are added apart, so that neither can overflow. */
LOOP void total_int64(const struct term *term, struct sum *sum, const struct tuple *tuple,
                      uint32_t count, uint32_t *out) {
  int64_t upper = 0;
  uint64_t lower = 0;
  for (; tuple != NULL; tuple = tuple->next) {
    const uint32_t *value = words_at(tuple, term->input.offset);
    if (SELDOM(field_is_null(FIELD_INT64, value))) {
      count--;
    } else {
      upper += (int32_t)value[0];
      lower += value[1];
    }
  }
  sum_add_integer(sum, upper + (int64_t)(lower >> 32), lower);
  write_total(term, sum, count, out);
}

/* Only a fault in the machine can spoil a cell. It then counts as 0, and verification tells. */
ALWAYS_INLINE struct number number_in(const struct term *term, const uint32_t *cell) {
  struct number number;
  if (!read_number(&number, cell, term->input.width, term->spelling)) {
    number = (struct number){0};
  }
  return number;
}

LOOP void total_spelled(const struct term *term, struct sum *sum, const struct tuple *tuple,
                        uint32_t count, uint32_t *out) {
  for (; tuple != NULL; tuple = tuple->next) {
    const uint32_t *cell = words_at(tuple, term->input.offset);
    if (SELDOM(field_is_null(FIELD_TEXT, cell))) {
      count--;
    } else {
      struct number number = number_in(term, cell);
      sum_add(sum, &number);
    }
  }
  write_total(term, sum, count, out);
}

static COMPACT APART void spill(struct sum *sum, const struct value *value) {
  struct digits digits;
  digits_of(&digits, value);
  sum_add(sum, &digits.number);
}

/* Adds a word to two, with the carry. */
ALWAYS_INLINE void add_word(uint32_t *high, uint32_t *low, uint32_t word) {
  if (SELDOM((*low += word) < word)) {
    ++*high;
  }
}

/*
 * Adds up cells for as long as they are not negative, and have at most nine digits on each side of
 * the point. So that nothing need be scaled, the wholes go to `parts[0]`, and fractions of n places
 * to `parts[n]`. It gives the first tuple that it could not add.
 */
LOOP const struct tuple *add_in_parts(const struct field *field, const struct tuple *tuple,
                                      uint32_t (*parts)[2]) {
  uint32_t offset = field->offset;
  uint32_t bytes = scanner_of(NULL, field->width).left;
  for (; tuple != NULL; tuple = tuple->next) {
    const uint8_t *text = (const uint8_t *)tuple + offset;
    struct scanner scanner = {text, bytes, 0};
    uint32_t whole = scan_run(&scanner, 0);
    if (SELDOM((uint32_t)(scanner.at - text - 2) >= WORD_DIGITS)) {
      break;
    }
    if (is_at_fraction(scanner)) {
      text = scanner.at + 1;
      uint32_t fraction = scan_run(&scanner, 0);
      uint32_t places = scanner.at - text;
      if (SELDOM(places > WORD_DIGITS)) {
        break;
      }
      add_word(&parts[places][0], &parts[places][1], fraction);
    }
    add_word(&parts[0][0], &parts[0][1], whole);
  }
  return tuple;
}

/* A sum of decimals. Only what would overflow its scaled part goes into the columns of a sum. */
struct total {
  struct value scaled;
  struct sum *sum;
  bool spilled;
};

LOOP void add_to(struct total *total, const struct value *value) {
  if (total->scaled.units == 0 && value->form != FORM_TEXT) {
    total->scaled = *value;
  } else if (!scaled_add(&total->scaled, &total->scaled, value, false)) {
    spill(total->sum, value);
    total->spilled = true;
  }
}

/* Gives how many of the cells are NULL. */
static uint32_t add_decimals(struct total *total, const struct field *field,
                             const struct tuple *tuple) {
  uint32_t nulls = 0;
  uint32_t parts[WORD_DIGITS + 1][2];
  struct value value;
  clear_words(parts[0], sizeof parts / 4);
  for (; (tuple = add_in_parts(field, tuple, parts)) != NULL; tuple = tuple->next) {
    read_decimal(&value, words_at(tuple, field->offset), field->width);
    if (value.form == FORM_NULL) {
      nulls++;
    } else {
      add_to(total, &value);
    }
  }
  for (uint32_t places = 0; places <= WORD_DIGITS; places++) {
    if ((parts[places][0] | parts[places][1]) != 0) {
      set_short(&value, parts[places][1], places);
      value.high = parts[places][0];
      add_to(total, &value);
    }
  }
  return nulls;
}

ALWAYS_INLINE bool is_total(const struct term *term) {
  return term->function == FUNCTION_SUM || term->function == FUNCTION_AVERAGE;
}

ALWAYS_INLINE bool totals_the_same(const struct term *a, const struct term *b) {
  return a->input.offset == b->input.offset && is_total(a);
}

/* A column's sum and its average need only one walk, so the first such term writes them all. */
LOOP void total_decimal(const struct rule *rule, const struct term *first, struct sum *sum,
                        const struct tuple *tuples, uint32_t count, struct tuple *result) {
  const struct term *term = rule->aggregate.terms;
  const struct term *limit = term + rule->aggregate.count;
  for (; term != first; term++) {
    if (totals_the_same(term, first)) {
      return;
    }
  }
  struct total total = {.spilled = true};
  struct value divisor;
  for (; term != limit; term++) {
    if (!totals_the_same(term, first)) {
      continue;
    }
    /* Writing a sum's columns clears them, so a total that has spilled must be found again. */
    if (total.spilled) {
      total = (struct total){{.form = FORM_PLUS}, sum, false};
      set_short(&divisor, count - add_decimals(&total, &term->input, tuples), 0);
    }
    uint32_t *out = (uint32_t *)((char *)result + term->output.offset);
    struct value value = total.scaled;
    if (divisor.low == 0 || total.spilled ||
        (term->function == FUNCTION_AVERAGE && !scaled_divide(&value, &value, &divisor))) {
      spill(sum, &value);
      write_total(term, sum, divisor.low, out);
    } else {
      write_decimal(&value, out, term->output.width);
    }
  }
}

/* NULL is the most negative word, so it is the greatest only if all are NULL. */
LOOP int32_t greatest_int32(uint32_t offset, const struct tuple *tuple) {
  int32_t greatest = INT32_MIN;
  for (; tuple != NULL; tuple = tuple->next) {
    int32_t value = (int32_t)*words_at(tuple, offset);
    if (SELDOM(value > greatest)) {
      greatest = value;
    }
  }
  return greatest;
}

/* Taking 1 from every value wraps NULL round to the greatest, and keeps the others' order. */
LOOP uint32_t least_int32(uint32_t offset, const struct tuple *tuple) {
  int32_t least = INT32_MAX;
  for (; tuple != NULL; tuple = tuple->next) {
    int32_t value = (int32_t)(*words_at(tuple, offset) - 1);
    if (SELDOM(value < least)) {
      least = value;
    }
  }
  return (uint32_t)least + 1;
}

/* Gives -1, 0 or 1. Integers have 64 bits here. */
ALWAYS_INLINE int compare_cells(const struct field *field, const uint32_t *a, const uint32_t *b) {
  if (field->type == FIELD_INT64) {
    return int64_at(a) < int64_at(b) ? -1 : int64_at(a) != int64_at(b);
  }
  return texts_compare(a, field->width / 4, b, field->width / 4);
}

/*
 * Finds the least cell if `wanted` is -1, or the greatest if it is 1. Equal numbers, such as 7 and
 * 007, go by their text, so that the order of the tuples has no effect.
 */
LOOP const uint32_t *extreme_cell(const struct term *term, const struct tuple *tuple, int wanted) {
  const uint32_t *best = NULL;
  struct number best_number = {0};
  struct number number = {0};
  for (; tuple != NULL; tuple = tuple->next) {
    const uint32_t *cell = words_at(tuple, term->input.offset);
    if (field_is_null(term->input.type, cell)) {
      continue;
    }
    int order = 0;
    if (term->spelled) {
      number = number_in(term, cell);
      order = compare_numbers(&number, &best_number);
    }
    if (best == NULL || (order != 0 ? order : compare_cells(&term->input, cell, best)) == wanted) {
      best = cell;
      best_number = number;
    }
  }
  return best;
}

static void write_extreme(const struct term *term, const struct tuple *tuples, uint32_t *out) {
  bool least = term->function == FUNCTION_MINIMUM;
  if (term->input.type == FIELD_INT32) {
    *out = least ? least_int32(term->input.offset, tuples)
                 : (uint32_t)greatest_int32(term->input.offset, tuples);
    return;
  }
  const uint32_t *best = extreme_cell(term, tuples, least ? -1 : 1);
  if (best == NULL) {
    write_null(&term->output, out);
  } else {
    copy_words(out, best, term->input.width / 4);
  }
}

void aggregate(struct folder *folder, const struct tuple *tuples, uint32_t size,
               struct tuple *result) {
  const struct rule *rule = folder->rule;
  reshape(rule->aggregate.by, tuples, result->record);
  const struct term *term = rule->aggregate.terms;
  for (uint32_t left = rule->aggregate.count; left != 0; left--, term++) {
    uint32_t *out = (uint32_t *)((char *)result + term->output.offset);
    if (term->function == FUNCTION_ROWS) {
      *out = size;
    } else if (term->function == FUNCTION_COUNT) {
      *out = count_values(&term->input, tuples, size);
    } else if (term->function == FUNCTION_MINIMUM || term->function == FUNCTION_MAXIMUM) {
      write_extreme(term, tuples, out);
    } else if (term->input.type == FIELD_INT32) {
      total_int32(term, &folder->sum, tuples, size, out);
    } else if (term->input.type == FIELD_INT64) {
      total_int64(term, &folder->sum, tuples, size, out);
    } else if (term->input.type == FIELD_DECIMAL) {
      total_decimal(rule, term, &folder->sum, tuples, size, result);
    } else {
      total_spelled(term, &folder->sum, tuples, size, out);
    }
  }
}

void aggregate_open(struct operation *operation) {
  const struct rule *rule = operation->folder.rule;
  uint32_t widest = 0;
  for (uint32_t i = 0; i < rule->aggregate.count; i++) {
    const struct term *term = &rule->aggregate.terms[i];
    if (is_total(term) && term->output.width > widest) {
      widest = term->output.width;
    }
  }
  if (widest != 0) {
    sum_open(&operation->folder.sum, operation->processor, widest);
  }
}
