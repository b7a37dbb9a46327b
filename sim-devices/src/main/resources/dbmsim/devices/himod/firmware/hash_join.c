/*
 * The hash join (Shin and Meltzer, HIMOD, section II.C). One operand is hashed into a table of
 * chains, and each tuple of the other is looked up in it. The smaller operand is built into the
 * table, unless the operator must keep sources that have no target.
 *
 * A join chains the tuples by their own links. It collects matches, and merges many at a time, so
 * that each of the two loops has the registers and the instruction cache to itself. A fold chains
 * an entry for each key, which collects the key's tuples.
 */
#include "external.h"
#include "methods.h"

#define MATCHES 64

struct table {
  void **slots;
  uint32_t mask;
  uint32_t fold; /* The bits in each piece of an integer key. */
};

/*
 * Clearing a slot takes an eighth as long as passing a wrong tuple in a chain, so a table that many
 * tuples will probe is made sparse.
 */
static uint32_t address_bits(uint32_t keys, uint32_t probes) {
  uint32_t wanted = keys + (probes / 8 < keys ? probes : 8 * keys);
  return 32 - __builtin_clz((wanted - 1) | 15);
}

static STATE(hashing) struct table
    empty_table(struct processor *host, uint32_t keys, uint32_t probes) {
  uint32_t bits = address_bits(keys, probes);
  uint32_t bytes = sizeof(void *) << bits;
  return (struct table){memset(allocate(host, bytes), 0, bytes), (1U << bits) - 1, (bits - 1) | 1};
}

/*
 * An integer is cut into pieces about as wide as an address, which are combined by XOR. Consecutive
 * multiples of any power of two then seldom collide. The width is odd, or else the bytes of a
 * packed key could cancel. Text has fewer telling bits in each word, and needs more mixing.
 */
ALWAYS_INLINE void **slot_of(enum key_shape shape, struct table table, uint32_t code) {
  uint32_t rest = code >> table.fold;
  uint32_t hash = shape == KEY_WORD ? code ^ rest ^ rest >> table.fold : scramble(code);
  return &table.slots[hash & table.mask];
}

ALWAYS_INLINE void build(enum key_shape shape, struct table table, const struct matching *matching,
                         enum side side, struct tuple *tuple) {
  struct key_place place = key_place(matching, side);
  bool nulls_match = matching->nulls_match;
  for (struct tuple *next; tuple != NULL; tuple = next) {
    next = tuple->next;
    if (!is_excluded(shape, nulls_match, place, tuple)) {
      void **slot = slot_of(shape, table, key_code(shape, place, tuple));
      tuple->next = *slot;
      *slot = tuple;
    }
  }
}

/* A NULL needs no test here: if it matches nothing, the table has none. */
ALWAYS_INLINE void probe(enum key_shape shape, struct table table, struct operation *operation,
                         enum side side, const struct tuple *tuple) {
  struct key_place place = key_place(&operation->step->matching, side);
  struct key_place built_place = key_place(&operation->step->matching, !side);
  struct match matches[MATCHES];
  struct match *match = matches;
  for (; tuple != NULL; tuple = tuple->next) {
    uint32_t code = key_code(shape, place, tuple);
    for (const struct tuple *built = *slot_of(shape, table, code); built != NULL;
         built = built->next) {
      if (shape == KEY_WORD ? key_code(shape, built_place, built) != code
                            : !keys_equal(shape, place, tuple, built_place, built)) {
        continue;
      }
      match->tuples[side] = tuple;
      match->tuples[!side] = built;
      if (SELDOM(++match == matches + MATCHES)) {
        merge_matches(operation, matches, match);
        match = matches;
      }
    }
  }
  merge_matches(operation, matches, match);
}

static STATE(hashing) void probe_sources(struct table table, struct operation *operation,
                                         const struct tuple *sources) {
  WITH_SHAPE(operation->step->matching.shape, probe, table, operation, SOURCE, sources);
}

static STATE(hashing) void probe_targets(struct table table, struct operation *operation,
                                         const struct tuple *targets) {
  WITH_SHAPE(operation->step->matching.shape, probe, table, operation, TARGET, targets);
}

static STATE(hashing) void build_list(struct table table, const struct matching *matching,
                                      enum side side, struct tuple *tuples) {
  WITH_SHAPE(matching->shape, build, table, matching, side, tuples);
}

static STATE(hashing) void join(struct operation *operation, const struct list *operands,
                                enum side built) {
  const struct matching *matching = &operation->step->matching;
  struct list probes = operands[!built];
  struct table table = empty_table(operation->processor, operands[built].size, probes.size);
  build_list(table, matching, built, operands[built].head);
  (built == SOURCE ? probe_targets : probe_sources)(table, operation, probes.head);
}

struct entry {
  struct entry *next;
  uint32_t code;
  struct tuple *lists[2]; /* By side. */
};

ALWAYS_INLINE bool is_for_key(enum key_shape shape, const struct entry *entry,
                              const struct key_place *places, enum side side,
                              const struct tuple *tuple) {
  enum side filled = entry->lists[SOURCE] != NULL ? SOURCE : TARGET;
  return keys_equal(shape, places[side], tuple, places[filled], entry->lists[filled]);
}

/*
 * Adds each tuple to its key's entry. A key without one gets the entry at `fresh`, or is dropped if
 * that is NULL. Gives the next fresh entry.
 */
ALWAYS_INLINE struct entry *collect(enum key_shape shape, struct table table,
                                    const struct matching *matching, enum side side,
                                    struct tuple *tuple, struct entry *fresh) {
  const struct key_place places[] = {key_place(matching, SOURCE), key_place(matching, TARGET)};
  struct key_place place = places[side];
  bool nulls_match = matching->nulls_match;
  for (struct tuple *next; tuple != NULL; tuple = next) {
    next = tuple->next;
    uint32_t code = key_code(shape, place, tuple);
    void **slot = slot_of(shape, table, code);
    struct entry *entry = *slot;
    while (entry != NULL &&
           !(entry->code == code &&
             (shape == KEY_WORD || is_for_key(shape, entry, places, side, tuple)))) {
      entry = entry->next;
    }
    if (entry != NULL) {
      push(&entry->lists[side], tuple);
    } else if (fresh != NULL && !is_excluded(shape, nulls_match, place, tuple)) {
      fresh->next = *slot;
      fresh->code = code;
      fresh->lists[side] = tuple;
      fresh->lists[!side] = tuple->next = NULL;
      *slot = fresh++;
    }
  }
  return fresh;
}

static STATE(hashing) struct entry *collected(struct table table, const struct matching *matching,
                                              enum side side, struct tuple *tuples,
                                              struct entry *fresh) {
  return WITH_SHAPE(matching->shape, collect, table, matching, side, tuples, fresh);
}

static STATE(hashing) void hand_on(struct operation *operation, const struct entry *entry,
                                   const struct entry *end) {
  enum grouping grouping = operation->step->matching.grouping;
  for (; entry != end; entry++) {
    if (is_wanted(grouping, entry->lists[SOURCE], entry->lists[TARGET])) {
      operation->handle(operation, entry->lists[SOURCE], entry->lists[TARGET]);
    }
  }
}

static STATE(hashing) void fold(struct operation *operation, const struct list *operands,
                                enum side built) {
  const struct matching *matching = &operation->step->matching;
  enum grouping grouping = matching->grouping;
  uint32_t probes = grouping == GROUP_EITHER ? 0 : operands[!built].size;
  uint32_t keys = operands[SOURCE].size + operands[TARGET].size - probes;
  struct table table = empty_table(operation->processor, keys, probes);
  struct entry *entry = allocate(operation->processor, keys * sizeof *entry);
  struct entry *fresh = collected(table, matching, built, operands[built].head, entry);
  if (grouping == GROUP_EITHER) {
    fresh = collected(table, matching, !built, operands[!built].head, fresh);
  } else {
    collected(table, matching, !built, operands[!built].head, NULL);
  }
  hand_on(operation, entry, fresh);
}

STATE(hashing)
struct list hash_join(struct processor *host, const struct step *step, struct list sources,
                      struct list targets) {
  const struct list operands[] = {sources, targets};
  enum grouping grouping = step->matching.grouping;
  enum side built = grouping == GROUP_BOTH && targets.size < sources.size ? TARGET : SOURCE;
  struct operation operation;
  operation_open(&operation, step, host, false);
  if (is_wanted(grouping, sources.head, targets.head)) {
    (step->kind == STEP_JOIN ? join : fold)(&operation, operands, built);
  }
  return operation_close(&operation);
}

/* The table for operands that are still being read, whose selections may leave fewer tuples. */
struct layout {
  enum side built;
  uint32_t keys;
  uint32_t probes;
  uint64_t bytes; /* All that the operator needs if its table is dense. */
};

static struct layout layout_on(const struct processor *host, const struct step *step,
                               const struct operand *operands, enum side built) {
  bool folds = step->kind == STEP_FOLD;
  uint32_t probes = step->matching.grouping == GROUP_EITHER ? 0 : most_tuples(&operands[!built]);
  uint32_t keys = most_tuples(&operands[SOURCE]) + most_tuples(&operands[TARGET]) - probes;
  keys += keys == 0;
  uint64_t bytes = (uint64_t)sizeof(void *) * (1U << address_bits(keys, 0)) +
                   (uint64_t)keys * (folds ? sizeof(struct entry) : 0) +
                   feed_bytes(host, &operands[built], true) +
                   feed_bytes(host, &operands[!built], folds);
  return (struct layout){built, keys, probes, bytes};
}

/* It is built on the operand that then needs less memory. */
static struct layout layout_of(const struct processor *host, const struct step *step,
                               const struct operand *operands) {
  struct layout on_source = layout_on(host, step, operands, SOURCE);
  struct layout on_target = layout_on(host, step, operands, TARGET);
  bool target = step->matching.grouping == GROUP_BOTH && on_target.bytes < on_source.bytes;
  struct layout layout = target ? on_target : on_source;
  /* The table is sparse only if that takes a small part of the memory that is left over. */
  uint64_t sparse = (uint64_t)sizeof(void *) * (1U << address_bits(layout.keys, layout.probes));
  if (layout.bytes + operation_bytes(step) + 4 * sparse <= room_of(host)) {
    layout.bytes += sparse;
  } else {
    layout.probes = 0;
  }
  return layout;
}

uint64_t hash_bytes(const struct processor *host, const struct step *step,
                    const struct operand *operands) {
  return layout_of(host, step, operands).bytes;
}

struct hasher {
  struct sink sink;
  struct table table;
  struct operation operation;
  enum side side;
  bool builds;
  struct entry *fresh;
};

static void hash_block(struct sink *sink, struct list tuples) {
  struct hasher *hasher = (struct hasher *)sink;
  const struct step *step = hasher->operation.step;
  if (step->kind == STEP_FOLD && hasher->builds) {
    hasher->fresh =
        collected(hasher->table, &step->matching, hasher->side, tuples.head, hasher->fresh);
  } else if (step->kind == STEP_FOLD) {
    collected(hasher->table, &step->matching, hasher->side, tuples.head, NULL);
  } else if (hasher->builds) {
    build_list(hasher->table, &step->matching, hasher->side, tuples.head);
  } else {
    (hasher->side == TARGET ? probe_targets : probe_sources)(hasher->table, &hasher->operation,
                                                             tuples.head);
  }
}

STATE(hashing)
void hash_as_read(struct processor *host, const struct step *step, struct operand *operands) {
  struct layout layout = layout_of(host, step, operands);
  bool folds = step->kind == STEP_FOLD;
  struct entry *entries = allocate(host, folds ? layout.keys * sizeof *entries : 0);
  struct hasher hasher = {.sink = {hash_block, NULL},
                          .table = empty_table(host, layout.keys, layout.probes),
                          .side = layout.built,
                          .builds = true,
                          .fresh = entries};
  operation_open(&hasher.operation, step, host, false);
  feed(host, &operands[hasher.side], &hasher.sink, true);
  if (!folds) {
    end_loading(host);
  }
  hasher.side = !layout.built;
  hasher.builds = step->matching.grouping == GROUP_EITHER;
  feed(host, &operands[hasher.side], &hasher.sink, folds);
  end_loading(host);
  hand_on(&hasher.operation, entries, hasher.fresh);
  operation_close(&hasher.operation);
}
