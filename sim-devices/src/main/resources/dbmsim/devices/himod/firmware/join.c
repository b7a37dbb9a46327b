/*
 * The merging process (Shin and Meltzer, HIMOD, section IV.A): screens a group's pairs by comparing
 * their keys, and concatenates those that pass.
 *
 * Most groups are one source and one target, so that case has short functions of its own, which
 * have few registers to save.
 */
#include "join.h"
#include "operation.h"

/* Brent's method: a mark is left at each power of two, and a loop comes back to one of them. */
APART uint32_t checked_length(const struct tuple *list) {
  const struct tuple *mark = NULL;
  uint32_t length = 0;
  for (uint32_t next_mark = 1; list != NULL; list = list->next) {
    if (list == mark) {
      end(END_ENDLESS_LIST);
    }
    if (++length == next_mark) {
      mark = list;
      next_mark *= 2;
    }
  }
  return length;
}

/*
 * Takes a block for result tuples, and builds its first. The output counts the whole block at once.
 * A record too long for a copier gets a block to itself, so that it is always built here.
 */
static STATE(merging) void merge_afresh(struct operation *operation, const struct tuple *source,
                                        const struct tuple *target) {
  struct merger *merger = &operation->merger;
  uint32_t source_words = operation->step->inputs[SOURCE]->width / 4;
  uint32_t target_words = operation->step->inputs[TARGET]->width / 4;
  bool too_long = source_words > RUN_WORDS || target_words > RUN_WORDS;
  uint32_t tuples = too_long ? 1 : BLOCK_BYTES / merger->bytes + 1;
  uint32_t bytes = too_long ? merger->bytes : tuples * merger->bytes;
  struct tuple *first = operation_block(operation, bytes);
  merger->free = (char *)first + merger->bytes;
  merger->limit = (char *)first + bytes;

  *operation->output.tail = first;
  operation->output.tail = &((struct tuple *)(merger->limit - merger->bytes))->next;
  operation->output.size += tuples;

  first->next = (struct tuple *)merger->free;
  copy_words(copy_words(first->record, source->record, source_words), target->record, target_words);
}

/* Builds a result tuple at `free`, linked to the place after it, and gives that place. */
ALWAYS_INLINE char *concatenate(char *free, uint32_t bytes, copier source_copier,
                                const struct tuple *source, copier target_copier,
                                const struct tuple *target) {
  struct tuple *result = (struct tuple *)free;
  result->next = (struct tuple *)(free + bytes);
  uint32_t *rest = copy_with(source_copier, result->record, source->record);
  return (char *)copy_with(target_copier, rest, target->record);
}

static STATE(merging) void merge_pair(struct operation *operation, const struct tuple *source,
                                      const struct tuple *target) {
  struct merger *merger = &operation->merger;
  if (SELDOM(merger->free == merger->limit)) {
    merge_afresh(operation, source, target);
  } else {
    merger->free = concatenate(merger->free, merger->bytes, merger->copiers[SOURCE], source,
                               merger->copiers[TARGET], target);
  }
}

/* merge_pair for a loop, which keeps a copy of the merger in registers. */
ALWAYS_INLINE void merge_next(struct operation *operation, struct merger *copy,
                              const struct tuple *source, const struct tuple *target) {
  if (SELDOM(copy->free == copy->limit)) {
    merge_afresh(operation, source, target);
    copy->free = operation->merger.free;
    copy->limit = operation->merger.limit;
  } else {
    copy->free = concatenate(copy->free, copy->bytes, copy->copiers[SOURCE], source,
                             copy->copiers[TARGET], target);
  }
}

STATE(merging)
void merge_matches(struct operation *operation, const struct match *first,
                   const struct match *end) {
  struct merger merger = operation->merger;
  for (const struct match *match = first; match != end; match++) {
    merge_next(operation, &merger, match->tuples[SOURCE], match->tuples[TARGET]);
  }
  operation->merger.free = merger.free;
}

/* Merges every source with every target. Neither list is empty. */
static STATE(merging) void merge_lists(struct operation *operation, const struct tuple *sources,
                                       const struct tuple *targets) {
  struct merger merger = operation->merger;
  uint32_t until_check = LONG_GROUP;
  do {
    const struct tuple *target = targets;
    do {
      merge_next(operation, &merger, sources, target);
      if (SELDOM(--until_check == 0)) {
        checked_length(sources);
        checked_length(targets);
      }
    } while ((target = target->next) != NULL);
  } while ((sources = sources->next) != NULL);
  operation->merger.free = merger.free;
}

static STATE(merging) void merge_group(struct operation *operation, struct tuple *sources,
                                       struct tuple *targets) {
  if (sources == NULL || targets == NULL) {
    return;
  }
  if (sources->next == NULL && targets->next == NULL) {
    merge_pair(operation, sources, targets);
  } else {
    merge_lists(operation, sources, targets);
  }
}

/* Compares every source with every target. */
ALWAYS_INLINE void screen_pairs(enum key_shape shape, struct operation *operation,
                                const struct tuple *sources, const struct tuple *targets) {
  struct key_place source_place = operation->merger.places[SOURCE];
  struct key_place target_place = operation->merger.places[TARGET];
  uint32_t false_matches = checked_length(sources) * checked_length(targets);
  for (const struct tuple *source = sources; source != NULL; source = source->next) {
    uint32_t first_word = *words_at(source, source_place.offset);
    const struct tuple *target = targets;
    do {
      if (SELDOM(shape == KEY_ANY || *words_at(target, target_place.offset) == first_word) &&
          keys_equal(shape, source_place, source, target_place, target)) {
        merge_pair(operation, source, target);
        false_matches--;
      }
    } while ((target = target->next) != NULL);
  }
  operation->merger.false_matches += false_matches;
}

/* Whether every tuple of a list has the key of `model`, which is a source. */
ALWAYS_INLINE bool all_equal(enum key_shape shape, const struct merger *merger,
                             const struct tuple *model, enum side side, const struct tuple *list) {
  for (uint32_t until_check = LONG_GROUP; list != NULL; list = list->next) {
    if (!keys_equal(shape, merger->places[SOURCE], model, merger->places[side], list)) {
      return false;
    }
    if (SELDOM(--until_check == 0)) {
      checked_length(list);
    }
  }
  return true;
}

/* Nearly every group has one key. A comparison for each tuple shows it, and passes all its pairs.
 */
ALWAYS_INLINE bool has_one_key(enum key_shape shape, const struct merger *merger,
                               const struct tuple *sources, const struct tuple *targets) {
  return all_equal(shape, merger, sources, TARGET, targets) &&
         all_equal(shape, merger, sources, SOURCE, sources->next);
}

/* Defines the handler that screens keys of one shape, and the functions for its rarer cases. */
#define SCREENING(name, shape)                                                                     \
  static STATE(screening) void name##_pairs(struct operation *operation, struct tuple *sources,    \
                                            struct tuple *targets) {                               \
    screen_pairs(shape, operation, sources, targets);                                              \
  }                                                                                                \
  static STATE(screening) void name##_lists(struct operation *operation, struct tuple *sources,    \
                                            struct tuple *targets) {                               \
    if (has_one_key(shape, &operation->merger, sources, targets)) {                                \
      merge_lists(operation, sources, targets);                                                    \
    } else {                                                                                       \
      name##_pairs(operation, sources, targets);                                                   \
    }                                                                                              \
  }                                                                                                \
  static STATE(screening) void name(struct operation *operation, struct tuple *sources,            \
                                    struct tuple *targets) {                                       \
    const struct key_place *places = operation->merger.places;                                     \
    if (SELDOM(sources == NULL || targets == NULL)) {                                              \
      return;                                                                                      \
    }                                                                                              \
    if (sources->next != NULL || targets->next != NULL) {                                          \
      name##_lists(operation, sources, targets);                                                   \
    } else if (keys_equal(shape, places[SOURCE], sources, places[TARGET], targets)) {              \
      merge_pair(operation, sources, targets);                                                     \
    } else {                                                                                       \
      operation->merger.false_matches++;                                                           \
    }                                                                                              \
  }

SCREENING(screen_word, KEY_WORD)
SCREENING(screen_text, KEY_TEXT)
SCREENING(screen_any, KEY_ANY)

void join_open(struct operation *operation, bool screen) {
  static group_handler *const screeners[] = {screen_word, screen_text, screen_any};
  const struct step *step = operation->step;
  struct merger *merger = &operation->merger;
  *merger = (struct merger){.bytes = tuple_bytes(step), .screens = screen};
  for (enum side side = SOURCE; side <= TARGET; side++) {
    uint32_t words = step->inputs[side]->width / 4;
    merger->copiers[side] = words > RUN_WORDS ? NULL : copier_of(words);
    merger->places[side] = key_place(&step->matching, side);
  }
  operation->handle = screen ? screeners[step->matching.shape] : merge_group;
}

void join_close(struct operation *operation) {
  const struct merger *merger = &operation->merger;
  struct builder *output = &operation->output;
  if (merger->free != merger->limit) {
    output->tail = &((struct tuple *)(merger->free - merger->bytes))->next;
    output->size -= (uint32_t)(merger->limit - merger->free) / merger->bytes;
  }
  struct counts *counts = &operation->processor->counts;
  uint32_t merged = operation->passed + output->size;
  counts->tuples_merged += merged;
  if (merger->screens) {
    counts->pairs_screened += merged + merger->false_matches;
    counts->false_matches += merger->false_matches;
  }
}
