#include "sort.h"
#include "number.h"

/* Counts the characters before a decimal's point. */
static uint32_t whole_length(const char *text, uint32_t width) {
  uint32_t length = 0;
  while (length != width && text[length] != 0 && text[length] != '.') {
    length++;
  }
  return length;
}

/* Decimals have no needless zeros. So with one sign, and their points in line, they go as texts. */
static int decimals_compare(const char *a, const char *b, uint32_t width, int as_texts) {
  bool negative = *a == '-';
  if (negative != (*b == '-')) {
    return negative ? -1 : 1;
  }
  int longer = (int)(whole_length(a, width) - whole_length(b, width));
  int order = longer != 0 ? longer : as_texts;
  return negative ? -order : order;
}

int order_compare(const struct ordering *ordering, const struct tuple *a, const struct tuple *b) {
  const struct field *field = ordering->key.fields;
  for (uint32_t n = 0; n != ordering->key.count; n++, field++) {
    const uint32_t *x = words_at(a, field->offset);
    const uint32_t *y = words_at(b, field->offset);
    int order;
    if (field->type == FIELD_INT32) {
      order = (int32_t)*x < (int32_t)*y ? -1 : *x != *y;
    } else if (field->type == FIELD_INT64) {
      order = int64_at(x) < int64_at(y) ? -1 : int64_at(x) != int64_at(y);
    } else {
      order = texts_compare(x, field->width / 4, y, field->width / 4);
    }
    if (order == 0) {
      continue;
    }
    const struct direction *direction = &ordering->directions[n];
    /* So far a NULL is the lesser. */
    if (SELDOM(field_is_null(field->type, order < 0 ? x : y))) {
      return direction->nulls_first ? order : -order;
    }
    if (field->type == FIELD_DECIMAL) {
      order = decimals_compare((const char *)x, (const char *)y, field->width, order);
    }
    return direction->descending ? -order : order;
  }
  return 0;
}

ALWAYS_INLINE struct key_place place_of(const struct ranking *ranking) {
  return (struct key_place){.key = &ranking->ordering->key};
}

STATE(sorting) struct list take_ranked(struct ranking *ranking) {
  struct list all = {merge_runs(KEY_ORDER, place_of(ranking), ranking->runs), ranking->size};
  memset(ranking->runs, 0, sizeof ranking->runs);
  ranking->size = 0;
  return all;
}

/* Takes out the tuples within the limit. */
static struct list take_best(struct ranking *ranking) {
  struct list best = take_ranked(ranking);
  if (best.size > ranking->ordering->end) {
    best.size = ranking->ordering->end;
    struct tuple *last = best.head;
    for (uint32_t left = best.size; --left != 0;) {
      last = last->next;
    }
    ranking->bar = last;
    ranking->spare = last->next;
    last->next = NULL;
  }
  return best;
}

STATE(sorting) void rank(struct ranking *ranking, struct tuple *tuple) {
  tuple->next = NULL;
  add_to_runs(KEY_ORDER, place_of(ranking), true, ranking->runs, tuple);
  if (++ranking->size == 2 * ranking->ordering->end) {
    struct list best = take_best(ranking);
    ranking->runs[RUNS - 1] = best.head; /* The counting never gets this far. */
    ranking->size = best.size;
  }
}

STATE(sorting) struct list take_slice(struct ranking *ranking) {
  struct list slice = take_best(ranking);
  for (uint32_t left = ranking->ordering->offset; left != 0 && slice.size != 0; left--) {
    slice = (struct list){slice.head->next, slice.size - 1};
  }
  return slice;
}

STATE(sorting) struct list sort_list(const struct step *step, struct list tuples) {
  struct ranking ranking = {.ordering = &step->ordering};
  for (struct tuple *tuple = tuples.head, *next; tuple != NULL; tuple = next) {
    next = tuple->next;
    if (may_rank(&ranking, tuple)) {
      rank(&ranking, tuple);
    }
  }
  return take_slice(&ranking);
}
