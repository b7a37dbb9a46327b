/* Hashing operands into files. */
#include "partition.h"
#include "methods.h"

/* Beside the one that each partition fills, so many buffers for each disk are being written. */
#define SPARE_EACH 2

/* 2^32 over the golden ratio. Its powers are the multipliers. */
#define GOLDEN 0x9E3779B1U

struct divider {
  struct sink sink;
  const struct matching *matching;
  enum side side;
  uint32_t multiplier;
  uint16_t count;
  struct partition *partitions;
  struct writer *writers;
};

/* The address is the top of a product, and so owes nothing to the hash functions of the methods. */
ALWAYS_INLINE void deal(enum key_shape shape, const struct divider *divider,
                        const struct tuple *tuple) {
  struct key_place place = key_place(divider->matching, divider->side);
  bool nulls_match = divider->matching->nulls_match;
  for (; tuple != NULL; tuple = tuple->next) {
    if (is_excluded(shape, nulls_match, place, tuple)) {
      continue;
    }
    uint32_t code = key_code(shape, place, tuple);
    uint32_t n = (uint32_t)(uint16_t)(code * divider->multiplier >> 16) * divider->count >> 16;
    struct partition *partition = &divider->partitions[n];
    if (SELDOM(!partition->mixed)) {
      partition->mixed = partition->has_tuples && code != partition->code;
      partition->has_tuples = true;
      partition->code = code;
    }
    write_tuple(&divider->writers[n], tuple);
  }
}

static STATE(partitioning) void divide_list(struct sink *sink, struct list tuples) {
  const struct divider *divider = (struct divider *)sink;
  if (divider->matching->keys[SOURCE].count == 0) {
    write_list(divider->writers, tuples.head);
  } else {
    WITH_SHAPE(divider->matching->shape, deal, divider, tuples.head);
  }
}

static void divide_operand(struct processor *host, struct divider *divider, struct operand *operand,
                           struct sink *first) {
  struct disks *disks = host->machine->disks;
  char *mark = host->free;
  struct pool pool;
  pool_open(&pool, host, disks, divider->count + SPARE_EACH * disks->count,
            buffer_bytes(&divider->partitions->operands[divider->side].file));
  divider->writers = allocate(host, divider->count * sizeof *divider->writers);
  for (uint32_t n = 0; n < divider->count; n++) {
    writer_open(&divider->writers[n], &divider->partitions[n].operands[divider->side].file, &pool);
  }
  feed(host, operand, first, false);
  for (uint32_t n = 0; n < divider->count; n++) {
    struct operand *part = &divider->partitions[n].operands[divider->side];
    writer_close(&divider->writers[n]);
    part->unread = part->file.tuples;
    disks->counts->tuples_partitioned += part->unread;
  }
  pool_close(&pool);
  release(host, mark);
}

/* How many partitions of one operand can be written at once. */
static uint32_t most_partitions(struct processor *host, const struct operand *operand) {
  struct disks *disks = host->machine->disks;
  struct file file;
  file_open(&file, disks, operand->step->width, NULL);
  uint32_t buffer = buffer_bytes(&file);
  uint64_t fixed = feed_bytes(host, operand, false) + (uint64_t)buffer * SPARE_EACH * disks->count;
  uint32_t left = fixed < room_of(host) ? room_of(host) - fixed : 0;
  uint32_t most = left / (buffer + sizeof(struct writer) + sizeof(struct partition));
  /* Their descriptions stay in memory, and must leave most of it to the partition at work. */
  uint32_t described = room_of(host) / (8 * sizeof(struct partition));
  most = most < described ? most : described;
  return most < UINT16_MAX ? most : UINT16_MAX;
}

STATE(partitioning)
struct partition *partition(struct processor *host, const struct step *step,
                            struct operand *operands, struct subtotals *subtotals, uint32_t depth,
                            uint32_t *count) {
  enum side last = step->inputs[TARGET] != NULL ? TARGET : SOURCE;
  for (enum side side = SOURCE; side <= last; side++) {
    uint32_t most = most_partitions(host, &operands[side]);
    if (most < 2) {
      end(END_OUT_OF_MEMORY);
    }
    *count = *count < most ? *count : most;
  }
  struct partition *partitions = allocate(host, *count * sizeof *partitions);
  for (enum side side = SOURCE; side <= TARGET; side++) {
    for (uint32_t n = 0; n < *count; n++) {
      operand_open(&partitions[n].operands[side], host, operands[side].step);
      partitions[n].has_tuples = partitions[n].mixed = false;
    }
  }
  struct divider divider = {.sink = {divide_list, NULL},
                            .matching = &step->matching,
                            .multiplier = GOLDEN,
                            .count = *count,
                            .partitions = partitions};
  while (depth-- != 0) {
    divider.multiplier *= GOLDEN;
  }
  struct sink *first = &divider.sink;
  if (subtotals != NULL) {
    subtotals->others = first;
    first = &subtotals->sink;
  }
  struct disk_counts *counts = host->machine->disks->counts;
  uint32_t before = counts->tuples_partitioned;
  for (divider.side = SOURCE; divider.side <= last; divider.side++) {
    divide_operand(host, &divider, &operands[divider.side], first);
  }
  counts->partitionings += counts->tuples_partitioned != before;
  return partitions;
}
