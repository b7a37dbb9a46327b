/*
 * The sort-merge join (Shin and Meltzer, HIMOD, section II.B). Both lists are sorted by key. The
 * tuples with the least key are then cut off their fronts, again and again, and are a group.
 */
#include "external.h"
#include "runs.h"

/* Takes an operand's tuples in any number of lists. */
struct sorter {
  struct sink sink;
  const struct matching *matching;
  enum side side;
  struct tuple *runs[RUNS];
};

static STATE(sorting) void sort_more(struct sink *sink, struct list tuples) {
  struct sorter *sorter = (struct sorter *)sink;
  const struct matching *matching = sorter->matching;
  WITH_SHAPE(matching->shape, add_to_runs, key_place(matching, sorter->side), matching->nulls_match,
             sorter->runs, tuples.head);
}

static STATE(sorting) struct tuple *all_sorted(struct sorter *sorter) {
  const struct matching *matching = sorter->matching;
  return WITH_SHAPE(matching->shape, merge_runs, key_place(matching, sorter->side), sorter->runs);
}

static struct tuple *sorted(const struct matching *matching, enum side side, struct list tuples) {
  struct sorter sorter = {.matching = matching, .side = side};
  sort_more(&sorter.sink, tuples);
  return all_sorted(&sorter);
}

/* Takes the tuples with the first one's key off a sorted list. */
ALWAYS_INLINE struct tuple *cut(enum key_shape shape, struct key_place place, struct tuple **list) {
  struct tuple *first = *list;
  struct tuple *last = first;
  while (last->next != NULL && keys_equal(shape, place, first, place, last->next)) {
    last = last->next;
  }
  *list = last->next;
  last->next = NULL;
  return first;
}

ALWAYS_INLINE void scan(enum key_shape shape, struct operation *operation, struct tuple *sources,
                        struct tuple *targets) {
  const struct matching *matching = &operation->step->matching;
  struct key_place source_place = key_place(matching, SOURCE);
  struct key_place target_place = key_place(matching, TARGET);
  enum grouping grouping = matching->grouping;
  while (is_wanted(grouping, sources, targets)) {
    int order = sources == NULL ? 1
                : targets == NULL
                    ? -1
                    : keys_compare(shape, source_place, sources, target_place, targets);
    if (order < 0 && grouping == GROUP_BOTH) {
      sources = sources->next;
    } else if (order > 0 && grouping != GROUP_EITHER) {
      targets = targets->next;
    } else {
      struct tuple *source_run = order <= 0 ? cut(shape, source_place, &sources) : NULL;
      struct tuple *target_run = order >= 0 ? cut(shape, target_place, &targets) : NULL;
      if (is_wanted(grouping, source_run, target_run)) {
        operation->handle(operation, source_run, target_run);
      }
    }
  }
}

static STATE(sorting) void scan_sorted(struct operation *operation, struct tuple *sources,
                                       struct tuple *targets) {
  WITH_SHAPE(operation->step->matching.shape, scan, operation, sources, targets);
}

STATE(sorting)
struct list sort_merge(struct processor *host, const struct step *step, struct list sources,
                       struct list targets) {
  const struct matching *matching = &step->matching;
  struct operation operation;
  operation_open(&operation, step, host, false);
  if (is_wanted(matching->grouping, sources.head, targets.head)) {
    struct tuple *source = sorted(matching, SOURCE, sources);
    scan_sorted(&operation, source, sorted(matching, TARGET, targets));
  }
  return operation_close(&operation);
}

STATE(sorting)
void sort_as_read(struct processor *host, const struct step *step, struct operand *operands) {
  struct tuple *lists[2];
  for (enum side side = SOURCE; side <= TARGET; side++) {
    struct sorter sorter = {.sink = {sort_more, NULL}, .matching = &step->matching, .side = side};
    feed(host, &operands[side], &sorter.sink, true);
    lists[side] = all_sorted(&sorter);
  }
  end_loading(host);
  struct operation operation;
  operation_open(&operation, step, host, false);
  scan_sorted(&operation, lists[SOURCE], lists[TARGET]);
  operation_close(&operation);
}
