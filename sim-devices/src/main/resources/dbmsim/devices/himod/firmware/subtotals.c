/* aggregate() does the arithmetic: a term at a time, first of a batch and then of two subtotals. */
#include "subtotals.h"
#include "methods.h"
#include "select.h"

#define MOST_BATCH_BYTES 32768

/* One key's state. A copy of its first tuple follows, and then a `struct cell` for each term. */
struct subtotal {
  uint32_t code;
  struct list waiting;
};

/* It is laid out as a tuple, so that aggregate() can read and write it. */
struct cell {
  struct cell *next;
  uint32_t count;
  uint32_t value[];
};

static const struct field count_field = {FIELD_INT32, offsetof(struct cell, count), 4};

static bool adds_decimals(const struct term *term) {
  return term->function == FUNCTION_AVERAGE ||
         (term->function == FUNCTION_SUM && term->output.type != FIELD_INT64);
}

/* A sum may need more digits than its average, on both sides of the point. */
static struct field value_field(const struct term *term) {
  uint32_t width = term->output.width;
  return (struct field){term->output.type, offsetof(struct cell, value),
                        adds_decimals(term) ? 2 * width + 16 : width};
}

static uint32_t cell_bytes(const struct term *term) {
  return sizeof(struct cell) + value_field(term).width;
}

static struct tuple *model_of(struct subtotal *subtotal) {
  return (struct tuple *)(subtotal + 1);
}

static uint32_t input_bytes(const struct subtotals *all) {
  return tuple_bytes(all->operation.step->inputs[SOURCE]);
}

static void compute_term(struct subtotals *all, struct term term, struct list tuples, void *to) {
  static const struct mapping nothing;
  struct rule rule = {RULE_AGGREGATE, .aggregate = {&nothing, 1, &term}};
  struct folder folder = all->operation.folder;
  folder.rule = &rule;
  aggregate(&folder, tuples.head, tuples.size, to);
}

static void add_term(struct subtotals *all, struct term term, struct list tuples,
                     struct cell *cell) {
  struct cell *batch = (struct cell *)all->scratch;
  struct term counting = term;
  counting.function = term.function == FUNCTION_ROWS ? FUNCTION_ROWS : FUNCTION_COUNT;
  counting.output = count_field;
  compute_term(all, counting, tuples, batch);
  bool is_first = cell->count == 0;
  cell->count += batch->count;
  if (term.function == counting.function || batch->count == 0) {
    return;
  }
  term.output = value_field(&term);
  if (term.function == FUNCTION_AVERAGE) {
    term.function = FUNCTION_SUM;
  }
  compute_term(all, term, tuples, is_first ? cell : batch);
  if (is_first) {
    return;
  }
  if (term.function == FUNCTION_SUM && term.output.type == FIELD_INT64) {
    uint64_t total = int64_at(cell->value) + int64_at(batch->value);
    cell->value[0] = total >> 32;
    cell->value[1] = total;
    return;
  }
  if (term.function == FUNCTION_SUM) {
    term.spelling = SPELLING_PLAIN;
  }
  term.input = term.output;
  batch->next = cell;
  cell->next = NULL;
  compute_term(all, term, (struct list){all->scratch, 2}, cell);
}

static void write_term(struct subtotals *all, const struct term *term, const struct cell *cell,
                       struct tuple *result) {
  uint32_t *out = (uint32_t *)((char *)result + term->output.offset);
  if (term->function == FUNCTION_ROWS || term->function == FUNCTION_COUNT) {
    *out = cell->count;
  } else if (cell->count == 0) {
    compute_term(all, *term, (struct list){NULL, 0}, result);
  } else if (term->function == FUNCTION_AVERAGE) {
    struct number total = {0};
    read_number(&total, cell->value, value_field(term).width, SPELLING_PLAIN);
    sum_add(&all->operation.folder.sum, &total);
    sum_write_average(&all->operation.folder.sum, cell->count, out, term->output.width);
  } else {
    copy_words(out, cell->value, term->output.width / 4);
  }
}

/* Adds the tuples that wait. If `is_last`, it then gives each key's result. */
static COMPACT STATE(merging) void add_batch(struct subtotals *all, bool is_last) {
  const struct rule *rule = all->operation.folder.rule;
  for (uint32_t slot = 0; slot != 2 * MOST_SUBTOTALS; slot++) {
    struct subtotal *subtotal = all->slots[slot];
    if (subtotal == NULL) {
      continue;
    }
    struct tuple *result = is_last ? fresh_result(&all->operation) : NULL;
    if (is_last) {
      reshape(rule->aggregate.by, model_of(subtotal), result->record);
    }
    char *cell = (char *)model_of(subtotal) + input_bytes(all);
    for (uint32_t n = 0; n != rule->aggregate.count; n++) {
      const struct term *term = &rule->aggregate.terms[n];
      add_term(all, *term, subtotal->waiting, (struct cell *)cell);
      if (is_last) {
        write_term(all, term, (struct cell *)cell, result);
      }
      cell += cell_bytes(term);
    }
    subtotal->waiting = (struct list){NULL, 0};
  }
  all->free = all->start;
}

static uint32_t subtotal_bytes(const struct subtotals *all) {
  const struct rule *rule = all->operation.folder.rule;
  uint32_t bytes = sizeof(struct subtotal) + input_bytes(all);
  for (uint32_t n = 0; n != rule->aggregate.count; n++) {
    bytes += cell_bytes(&rule->aggregate.terms[n]);
  }
  return bytes;
}

static COMPACT struct subtotal *new_subtotal(struct subtotals *all) {
  uint32_t bytes = subtotal_bytes(all);
  struct subtotal *subtotal = memset(all->unused, 0, bytes);
  all->unused += bytes;
  all->vacancies--;
  return subtotal;
}

/* Gives NULL for another key. At least half of the slots are empty, so the search ends. */
static struct subtotal *subtotal_for(struct subtotals *all, const struct tuple *tuple) {
  const struct step *step = all->operation.step;
  if (!has_key(step)) {
    return all->slots[0];
  }
  struct key_place place = key_place(&step->matching, SOURCE);
  uint32_t code = key_hash(KEY_ANY, place, tuple);
  for (uint32_t n = code;; n++) {
    struct subtotal **slot = &all->slots[n % (2 * MOST_SUBTOTALS)];
    if (*slot == NULL && all->vacancies != 0) {
      *slot = new_subtotal(all);
      (*slot)->code = code;
      copy_words(model_of(*slot)->record, tuple->record, step->inputs[SOURCE]->width / 4);
      return *slot;
    }
    if (*slot == NULL ||
        ((*slot)->code == code && keys_equal(KEY_ANY, place, tuple, place, model_of(*slot)))) {
      return *slot;
    }
  }
}

static STATE(screening) void take_own(struct sink *sink, struct list tuples) {
  struct subtotals *all = (struct subtotals *)sink;
  uint32_t words = all->operation.step->inputs[SOURCE]->width / 4;
  struct builder others;
  builder_open(&others);
  for (struct tuple *tuple = tuples.head; tuple != NULL; tuple = tuple->next) {
    struct subtotal *subtotal = subtotal_for(all, tuple);
    if (subtotal == NULL) {
      builder_append(&others, tuple);
      continue;
    }
    if (all->free > all->limit) {
      add_batch(all, false);
    }
    struct tuple *copy = (struct tuple *)all->free;
    all->free = (char *)copy_words(copy->record, tuple->record, words);
    push(&subtotal->waiting.head, copy);
    subtotal->waiting.size++;
  }
  if (others.size != 0) {
    all->others->put(all->others, builder_close(&others));
  }
}

COMPACT struct subtotals *subtotals_open(struct processor *host, const struct step *step) {
  struct subtotals *all = memset(allocate(host, sizeof *all), 0, sizeof *all);
  all->sink.put = take_own;
  operation_open(&all->operation, step, host, false);
  all->scratch = allocate(host, subtotal_bytes(all));
  uint32_t share = room_of(host) / 16 & ~3U;
  all->vacancies = has_key(step) ? share / subtotal_bytes(all) + 1 : 1;
  all->vacancies = all->vacancies < MOST_SUBTOTALS ? all->vacancies : MOST_SUBTOTALS;
  all->unused = allocate(host, all->vacancies * subtotal_bytes(all));
  share = share < MOST_BATCH_BYTES ? share : MOST_BATCH_BYTES;
  all->free = all->start = allocate(host, share + input_bytes(all));
  all->limit = all->start + share;
  if (!has_key(step)) {
    all->slots[0] = new_subtotal(all); /* As in SQL, it gives a row even for no tuples. */
  }
  return all;
}

void subtotals_close(struct subtotals *all) {
  add_batch(all, true);
  operation_close(&all->operation);
}
