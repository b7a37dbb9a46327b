/*
 * Shin's stack oriented filter technique (Shin and Meltzer, HIMOD, section II.D). The source and
 * target lists are hashed into a table. A bucket that lacks a list which the operator needs is
 * dropped. Every other is divided again, by another hash function and one level up a stack of
 * tables. It is a finished group when all its tuples hash alike, or when no level is left.
 *
 * This program makes four economies that the paper does not. The hash functions are successive
 * fields of one 32-bit hash, so one comparison tests several. Each level notes the buckets that it
 * has used, and searches no others. A target is not linked into a bucket that has no source. And a
 * bucket is tested for identical addresses before it is divided, so a group is not relinked.
 */
#include "soft.h"
#include "external.h"
#include "methods.h"

struct bucket {
  struct tuple *lists[2]; /* By side. */
};

struct soft_table {
  struct bucket *buckets; /* All empty, except while the level is at work. */
  struct bucket **used;
  uint32_t mask;        /* Of an address. */
  uint32_t shift;       /* Where the level's address is in the hash. */
  uint32_t tested_bits; /* The hash's bits for this level and the next, `hashings` in all. */
};

uint32_t soft_bytes(const struct machine *machine) {
  uint32_t table = machine->buckets * (sizeof(struct bucket) + sizeof(struct bucket *));
  return machine->levels * table + (machine->levels + 1) * sizeof(struct soft_table);
}

STATE(filtering) void soft_open(struct soft *soft, struct processor *processor) {
  const struct machine *machine = processor->machine;
  uint32_t address_bits = __builtin_ctz(machine->buckets);
  soft->processor = processor;
  /* One more than there are levels: the last tests no bits, so all that reaches it is a group. */
  soft->tables = allocate(processor, (machine->levels + 1) * sizeof *soft->tables);
  for (uint32_t level = 0, shift = 0; level <= machine->levels; level++, shift += address_bits) {
    uint32_t left = machine->levels - level;
    uint32_t bits = address_bits * (left < machine->hashings ? left : machine->hashings);
    uint32_t ones = bits < 32 ? (1U << bits) - 1 : ~0U;
    soft->tables[level] = (struct soft_table){
        .mask = machine->buckets - 1, .shift = shift, .tested_bits = rotate_right(ones, -shift)};
  }
}

static STATE(filtering) void make_table(struct processor *processor, struct soft_table *table) {
  uint32_t bytes = (table->mask + 1) * sizeof *table->buckets;
  table->buckets = memset(allocate(processor, bytes), 0, bytes);
  table->used = allocate(processor, (table->mask + 1) * sizeof *table->used);
}

/* Links each tuple into its bucket. Notes newly used buckets from `used` on, and gives their end.
 */
ALWAYS_INLINE struct bucket **scatter(enum key_shape shape, const struct soft *soft,
                                      const struct soft_table *table, enum side side,
                                      struct tuple *tuple, struct bucket **used) {
  const struct matching *matching = soft->matching;
  struct key_place place = key_place(matching, side);
  struct bucket *buckets = table->buckets;
  uint32_t shift = table->shift;
  uint32_t mask = table->mask;
  bool needs_source = matching->grouping != GROUP_EITHER;
  uint32_t read = 0;
  for (struct tuple *next; tuple != NULL; tuple = next, read++) {
    next = tuple->next;
    struct bucket *bucket = &buckets[rotate_right(key_hash(shape, place, tuple), shift) & mask];
    if (side == TARGET && bucket->lists[SOURCE] == NULL && needs_source) {
      continue;
    }
    if ((shape != KEY_ANY || table == soft->tables) &&
        is_excluded(shape, matching->nulls_match, place, tuple)) {
      continue;
    }
    if (bucket->lists[SOURCE] == NULL && (side == SOURCE || bucket->lists[TARGET] == NULL)) {
      *used++ = bucket;
    }
    push(&bucket->lists[side], tuple);
  }
  soft->processor->counts.tuples_read += read;
  return used;
}

/* Apart, or the compiler would scramble every group's first code, though few need it. */
static STATE(filtering) bool addresses_differ(uint32_t a, uint32_t b, uint32_t tested_bits) {
  return ((scramble(a) ^ scramble(b)) & tested_bits) != 0;
}

/* Whether all of a list's tuples have the tested addresses of the key whose code is `first`. */
ALWAYS_INLINE bool hash_like(enum key_shape shape, uint32_t first, uint32_t tested_bits,
                             struct key_place place, const struct tuple *tuple, uint32_t *read) {
  for (; tuple != NULL; tuple = tuple->next) {
    ++*read;
    uint32_t code = key_code(shape, place, tuple);
    if (SELDOM(code != first) && addresses_differ(code, first, tested_bits)) {
      return false;
    }
  }
  return true;
}

/* Whether a bucket is a finished group, for the level whose table would divide it. */
ALWAYS_INLINE bool is_group(enum key_shape shape, const struct soft_table *table,
                            struct key_place source_place, const struct tuple *sources,
                            struct key_place target_place, const struct tuple *targets,
                            uint32_t *read) {
  if (sources == NULL) {
    sources = targets;
    source_place = target_place;
    targets = NULL;
  }
  uint32_t tested_bits = table->tested_bits;
  if (tested_bits == 0 || (targets == NULL && sources->next == NULL)) {
    return true;
  }
  ++*read;
  uint32_t first = key_code(shape, source_place, sources);
  return hash_like(shape, first, tested_bits, source_place, sources->next, read) &&
         hash_like(shape, first, tested_bits, target_place, targets, read);
}

typedef void divider(struct soft *soft, struct soft_table *table, struct tuple *sources,
                     struct tuple *targets);

/* Empties buckets, and hands each on as a group or has it divided in `table`. */
ALWAYS_INLINE void settle(enum key_shape shape, divider *divide, struct soft *soft,
                          struct soft_table *table, struct bucket **used, struct bucket **end) {
  struct key_place source_place = key_place(soft->matching, SOURCE);
  struct key_place target_place = key_place(soft->matching, TARGET);
  enum grouping grouping = soft->matching->grouping;
  uint32_t read = 0;
  while (used != end) {
    struct bucket *bucket = *used++;
    struct tuple *sources = bucket->lists[SOURCE];
    struct tuple *targets = bucket->lists[TARGET];
    *bucket = (struct bucket){{NULL, NULL}};
    if (!is_wanted(grouping, sources, targets)) {
      continue;
    }
    if (is_group(shape, table, source_place, sources, target_place, targets, &read)) {
      soft->handle(soft->operation, sources, targets);
    } else if (grouping != GROUP_BOTH || sources->next != NULL || targets->next != NULL) {
      divide(soft, table, sources, targets); /* Two tuples that differ would only be dropped. */
    }
  }
  soft->processor->counts.tuples_read += read;
}

/* Defines the two functions that call each other up the stack, for keys of one shape. */
#define FILTER(name, shape)                                                                        \
  static divider divide_##name;                                                                    \
  static STATE(filtering) void settle_##name(struct soft *soft, struct soft_table *table,          \
                                             struct bucket **used, struct bucket **end) {          \
    settle(shape, divide_##name, soft, table, used, end);                                          \
  }                                                                                                \
  static STATE(filtering) void divide_##name(struct soft *soft, struct soft_table *table,          \
                                             struct tuple *sources, struct tuple *targets) {       \
    if (SELDOM(table->buckets == NULL)) {                                                          \
      make_table(soft->processor, table);                                                          \
    }                                                                                              \
    struct bucket **end = scatter(shape, soft, table, SOURCE, sources, table->used);               \
    end = scatter(shape, soft, table, TARGET, targets, end);                                       \
    settle_##name(soft, table + 1, table->used, end);                                              \
  }

FILTER(word, KEY_WORD)
FILTER(text, KEY_TEXT)
FILTER(any, KEY_ANY)

static const struct {
  divider *divide;
  typeof(settle_any) *settle;
} filters[] = {{divide_word, settle_word}, {divide_text, settle_text}, {divide_any, settle_any}};

STATE(filtering)
void soft_filter(struct soft *soft, const struct matching *matching, struct tuple *sources,
                 struct tuple *targets, uint32_t level, group_handler *handle,
                 struct operation *operation) {
  soft->matching = matching;
  soft->handle = handle;
  soft->operation = operation;
  if (level != 0) {
    struct bucket *bucket = &(struct bucket){{sources, targets}};
    filters[matching->shape].settle(soft, &soft->tables[level], &bucket, &bucket + 1);
  } else if (is_wanted(matching->grouping, sources, targets)) {
    filters[matching->shape].divide(soft, soft->tables, sources, targets);
  }
}

ALWAYS_INLINE uint32_t split(enum key_shape shape, struct key_place place, bool nulls_match,
                             struct tuple *tuple, struct tuple **heads, uint32_t mask) {
  uint32_t read = 0;
  for (struct tuple *next; tuple != NULL; tuple = next, read++) {
    next = tuple->next;
    if (!is_excluded(shape, nulls_match, place, tuple)) {
      push(&heads[key_hash(shape, place, tuple) & mask], tuple);
    }
  }
  return read;
}

STATE(filtering)
void soft_split(struct processor *processor, const struct matching *matching, enum side side,
                struct tuple *tuples, struct tuple **heads) {
  processor->counts.tuples_read +=
      WITH_SHAPE(matching->shape, split, key_place(matching, side), matching->nulls_match, tuples,
                 heads, processor->machine->buckets - 1);
}

STATE(filtering)
struct list shin_join(struct processor *host, const struct step *step, struct list sources,
                      struct list targets) {
  struct operation operation;
  operation_open(&operation, step, host, host->machine->screening);
  struct soft soft;
  soft_open(&soft, host);
  soft_filter(&soft, &step->matching, sources.head, targets.head, 0, operation.handle, &operation);
  return operation_close(&operation);
}

/* The first division, a block at a time. No bucket can be settled until the last block is in. */
struct first_division {
  struct sink sink;
  struct soft soft;
  enum side side;
  struct bucket **end;
};

static STATE(filtering) void scatter_block(struct sink *sink, struct list tuples) {
  struct first_division *first = (struct first_division *)sink;
  const struct soft *soft = &first->soft;
  first->end = WITH_SHAPE(soft->matching->shape, scatter, soft, soft->tables, first->side,
                          tuples.head, first->end);
}

STATE(filtering)
void shin_as_read(struct processor *host, const struct step *step, struct operand *operands) {
  struct operation operation;
  operation_open(&operation, step, host, host->machine->screening);
  struct first_division first = {
      .sink = {scatter_block, NULL},
      .soft = {.matching = &step->matching, .handle = operation.handle, .operation = &operation}};
  soft_open(&first.soft, host);
  struct soft_table *table = first.soft.tables;
  make_table(host, table);
  first.end = table->used;
  for (first.side = SOURCE; first.side <= TARGET; first.side++) {
    feed(host, &operands[first.side], &first.sink, true);
  }
  end_loading(host);
  filters[step->matching.shape].settle(&first.soft, table + 1, table->used, first.end);
  operation_close(&operation);
}
