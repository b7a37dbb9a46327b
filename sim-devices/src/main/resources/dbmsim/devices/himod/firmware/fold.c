/*
 * The rules of folds, and the screening of their groups (Shin, 1996, section 6). Tuples are
 * relinked wherever they need not be copied.
 */
#include "pairs.h"
#include "select.h"

/* Counts a tuple of a list that a faulty back-end may have made endless. */
ALWAYS_INLINE void count_tuple(uint32_t *count, const struct tuple *tuple) {
  if (SELDOM(++*count == LONG_GROUP)) {
    checked_length(tuple);
  }
}

/* Appends a whole list to the output. Its own links stay as they are. */
ALWAYS_INLINE void give_all(struct operation *operation, struct tuple *tuple) {
  struct builder *output = &operation->output;
  uint32_t size = 1;
  *output->tail = tuple;
  for (; tuple->next != NULL; tuple = tuple->next) {
    count_tuple(&size, tuple);
  }
  output->tail = &tuple->next;
  output->size += size;
}

static STATE(merging) void take_block(struct operation *operation) {
  struct folder *folder = &operation->folder;
  uint32_t bytes = (BLOCK_BYTES / folder->bytes + 1) * folder->bytes;
  folder->free = operation_block(operation, bytes);
  folder->limit = folder->free + bytes;
}

/* Appends a tuple for the caller to fill in. */
ALWAYS_INLINE struct tuple *give_fresh(struct operation *operation) {
  struct folder *folder = &operation->folder;
  if (SELDOM(folder->free == folder->limit)) {
    take_block(operation);
  }
  struct tuple *tuple = (struct tuple *)folder->free;
  folder->free += folder->bytes;
  builder_append(&operation->output, tuple);
  return tuple;
}

struct tuple *fresh_result(struct operation *operation) {
  return give_fresh(operation);
}

static STATE(merging) void give_matching(struct operation *operation, struct tuple *sources,
                                         struct tuple *targets) {
  if (sources != NULL && targets != NULL) {
    give_all(operation, sources);
  }
}

static STATE(merging) void give_flagged(struct operation *operation, struct tuple *sources,
                                        struct tuple *targets) {
  uint32_t words = operation->step->inputs[SOURCE]->width / 4;
  for (uint32_t seen = 0; sources != NULL; sources = sources->next) {
    count_tuple(&seen, sources);
    *copy_words(give_fresh(operation)->record, sources->record, words) = targets != NULL;
  }
}

static STATE(merging) void give_reshaped(struct operation *operation, const struct tuple *tuple) {
  reshape(operation->folder.rule->output, tuple, give_fresh(operation)->record);
}

ALWAYS_INLINE void give_one(struct operation *operation, struct tuple *tuple) {
  if (operation->folder.rule->output == NULL) {
    builder_append(&operation->output, tuple);
  } else {
    give_reshaped(operation, tuple);
  }
}

static STATE(merging) void give_union(struct operation *operation, struct tuple *sources,
                                      struct tuple *targets) {
  if (sources != NULL || targets != NULL) {
    give_one(operation, sources != NULL ? sources : targets);
  }
}

static STATE(merging) void give_intersection(struct operation *operation, struct tuple *sources,
                                             struct tuple *targets) {
  if (sources != NULL && targets != NULL) {
    give_one(operation, sources);
  }
}

static STATE(merging) void give_difference(struct operation *operation, struct tuple *sources,
                                           struct tuple *targets) {
  if (sources != NULL && targets == NULL) {
    give_one(operation, sources);
  }
}

ALWAYS_INLINE struct tuple *least_of(enum key_shape shape, const struct key *order,
                                     struct tuple *tuple) {
  struct key_place place = {order->fields->offset, order->fields->width / 4, order, order};
  struct tuple *least = tuple;
  for (uint32_t seen = 0; (tuple = tuple->next) != NULL;) {
    count_tuple(&seen, tuple);
    if (keys_compare(shape, place, tuple, place, least) < 0) {
      least = tuple;
    }
  }
  return least;
}

static STATE(merging) void give_least(struct operation *operation, struct tuple *sources,
                                      __attribute__((unused)) struct tuple *targets) {
  if (sources == NULL) {
    return;
  }
  if (sources->next != NULL) {
    const struct key *order = &operation->folder.rule->order;
    /* The usual order is by the number of the row. */
    bool word = order->count == 1 && order->fields->type == FIELD_INT32;
    sources = word ? least_of(KEY_WORD, order, sources) : least_of(KEY_ANY, order, sources);
  }
  builder_append(&operation->output, sources);
}

static STATE(merging) void give_repeated(struct operation *operation, struct tuple *sources,
                                         __attribute__((unused)) struct tuple *targets) {
  if (sources != NULL && sources->next != NULL) {
    give_all(operation, sources);
  }
}

static STATE(merging) void give_copies(struct operation *operation, struct tuple *sources,
                                       struct tuple *targets) {
  bool gives_cancelled = operation->step->matching.grouping == GROUP_BOTH;
  uint32_t cancelling = checked_length(targets);
  uint32_t size = checked_length(sources);
  for (uint32_t n = 0; n != size; n++, sources = sources->next) {
    if ((n < cancelling) == gives_cancelled) {
      builder_append(&operation->output, sources);
    }
  }
}

static STATE(merging) void give_aggregate(struct operation *operation, struct tuple *sources,
                                          __attribute__((unused)) struct tuple *targets) {
  if (sources != NULL) {
    aggregate(&operation->folder, sources, checked_length(sources), give_fresh(operation));
  }
}

ALWAYS_INLINE bool can_give(enum grouping grouping, const struct tuple *sources,
                            const struct tuple *targets) {
  return SIDES_SUFFICE(grouping, sources != NULL, targets != NULL);
}

/* The tuple with which all others of a group are compared. */
struct model {
  const struct tuple *tuple;
  struct key_place place;
};

/* Unlinks the tuples whose key is not the model's, and gives them as a list. */
ALWAYS_INLINE struct tuple *set_aside(enum key_shape shape, struct counts *counts,
                                      struct model model, struct key_place place,
                                      struct tuple **link) {
  struct tuple *others = NULL;
  uint32_t same = 0;
  uint32_t different = 0;
  for (struct tuple *tuple; (tuple = *link) != NULL;) {
    if (keys_equal(shape, model.place, model.tuple, place, tuple)) {
      link = &tuple->next;
      same++;
    } else {
      *link = tuple->next;
      tuple->next = others;
      others = tuple;
      different++;
    }
  }
  counts->pairs_screened += same + different;
  counts->false_matches += different;
  return others;
}

/* Takes a group with several keys apart: each round applies the rule to the first tuple's key. */
ALWAYS_INLINE void separate(enum key_shape shape, struct operation *operation,
                            struct tuple *sources, struct tuple *targets) {
  const struct key_place *places = operation->folder.places;
  struct counts *counts = &operation->processor->counts;
  checked_length(sources);
  checked_length(targets);
  while (can_give(operation->step->matching.grouping, sources, targets)) {
    struct tuple *other_sources = NULL;
    struct model model = {targets, places[TARGET]};
    if (sources != NULL) {
      model = (struct model){sources, places[SOURCE]};
      other_sources = set_aside(shape, counts, model, places[SOURCE], &sources->next);
    }
    struct tuple **first_target = sources != NULL ? &targets : &targets->next;
    struct tuple *other_targets = set_aside(shape, counts, model, places[TARGET], first_target);
    operation->folder.apply(operation, sources, targets);
    sources = other_sources;
    targets = other_targets;
  }
}

static STATE(screening) void separate_keys(struct operation *operation, struct tuple *sources,
                                           struct tuple *targets) {
  switch (operation->step->matching.shape) {
  case KEY_WORD:
    separate(KEY_WORD, operation, sources, targets);
    break;
  case KEY_TEXT:
    separate(KEY_TEXT, operation, sources, targets);
    break;
  default:
    separate(KEY_ANY, operation, sources, targets);
  }
}

/* Whether all the tuples of a list have the model's key. It counts those that do. */
ALWAYS_INLINE bool all_alike(enum key_shape shape, uint32_t *count, struct model model,
                             struct key_place place, const struct tuple *tuple) {
  uint32_t alike = 0;
  for (; tuple != NULL; tuple = tuple->next) {
    if (SELDOM(!keys_equal(shape, model.place, model.tuple, place, tuple))) {
      return false;
    }
    count_tuple(&alike, tuple);
  }
  *count += alike;
  return true;
}

/* Nearly every group has one key, which a comparison for each tuple shows. */
ALWAYS_INLINE void screen_lists(enum key_shape shape, struct operation *operation,
                                struct tuple *sources, struct tuple *targets) {
  const struct key_place *places = operation->folder.places;
  uint32_t compared = 0;
  bool one_key = true;
  if (sources != NULL) {
    struct model model = {sources, places[SOURCE]};
    one_key = all_alike(shape, &compared, model, places[SOURCE], sources->next) &&
              all_alike(shape, &compared, model, places[TARGET], targets);
  } else if (targets != NULL) {
    struct model model = {targets, places[TARGET]};
    one_key = all_alike(shape, &compared, model, places[TARGET], targets->next);
  }
  if (one_key) {
    operation->processor->counts.pairs_screened += compared;
    operation->folder.apply(operation, sources, targets);
  } else {
    separate_keys(operation, sources, targets);
  }
}

/* Many groups are one source and at most one target. Those pass here, with few registers to save.
 */
ALWAYS_INLINE void screen_short(enum key_shape shape, group_handler *otherwise,
                                struct operation *operation, struct tuple *sources,
                                struct tuple *targets) {
  const struct folder *folder = &operation->folder;
  bool one_source = sources != NULL && sources->next == NULL;
  if (one_source && targets == NULL) {
    folder->apply(operation, sources, targets);
  } else if (one_source && targets->next == NULL &&
             keys_equal(shape, folder->places[SOURCE], sources, folder->places[TARGET], targets)) {
    operation->processor->counts.pairs_screened++;
    folder->apply(operation, sources, targets);
  } else {
    otherwise(operation, sources, targets);
  }
}

/* Defines the handler that screens keys of one shape. */
#define FOLD_SCREENING(name, shape)                                                                \
  static STATE(screening) void name##_lists(struct operation *operation, struct tuple *sources,    \
                                            struct tuple *targets) {                               \
    screen_lists(shape, operation, sources, targets);                                              \
  }                                                                                                \
  static STATE(screening) void name(struct operation *operation, struct tuple *sources,            \
                                    struct tuple *targets) {                                       \
    screen_short(shape, name##_lists, operation, sources, targets);                                \
  }

FOLD_SCREENING(screen_fold_word, KEY_WORD)
FOLD_SCREENING(screen_fold_text, KEY_TEXT)
FOLD_SCREENING(screen_fold_any, KEY_ANY)

static group_handler *handler_of(const struct matching *matching) {
  switch (matching->rule->kind) {
  case RULE_MATCHING:
    return give_matching;
  case RULE_FLAGGED:
    return give_flagged;
  case RULE_ONE:
    return matching->grouping == GROUP_BOTH     ? give_intersection
           : matching->grouping == GROUP_SOURCE ? give_difference
                                                : give_union;
  case RULE_LEAST:
    return give_least;
  case RULE_REPEATED:
    return give_repeated;
  case RULE_COPIES:
    return give_copies;
  case RULE_AGGREGATE:
    return give_aggregate;
  default:
    return give_pairs;
  }
}

static uint32_t pair_bytes(const struct step *step) {
  const struct rule *rule = step->matching.rule;
  return pairs_up(rule) && rule->pairs.residual != NULL
             ? sizeof(struct tuple) + step->inputs[SOURCE]->width + step->inputs[TARGET]->width
             : 0;
}

uint32_t fold_bytes(const struct step *step) {
  return step->matching.rule->kind == RULE_AGGREGATE ? sum_bytes(step->width) : pair_bytes(step);
}

void fold_open(struct operation *operation, bool screen) {
  static group_handler *const screeners[] = {screen_fold_word, screen_fold_text, screen_fold_any};
  const struct matching *matching = &operation->step->matching;
  struct folder *folder = &operation->folder;
  folder->rule = matching->rule;
  folder->free = folder->limit = NULL;
  folder->bytes = tuple_bytes(operation->step);
  folder->apply = handler_of(matching);
  operation->handle = screen ? screeners[matching->shape] : folder->apply;
  if (screen) {
    folder->places[SOURCE] = key_place(matching, SOURCE);
    folder->places[TARGET] = key_place(matching, TARGET);
  }
  if (folder->rule->kind == RULE_AGGREGATE) {
    aggregate_open(operation);
  } else {
    folder->pair = allocate(operation->processor, pair_bytes(operation->step));
  }
}

STATE(merging)
void fold_all(struct operation *operation, struct list sources, struct list targets) {
  if (operation->folder.rule->kind == RULE_AGGREGATE) {
    /* As in SQL, it gives a row even for no tuples. */
    aggregate(&operation->folder, sources.head, sources.size, give_fresh(operation));
  } else {
    operation->handle(operation, sources.head, targets.head);
  }
}
