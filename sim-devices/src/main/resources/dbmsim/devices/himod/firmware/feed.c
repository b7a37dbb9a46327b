/* Reading an operand, and running selections and reshapes on each block as it arrives. */
#include "operand.h"
#include "select.h"
#include "tally.h"

/* A reshape makes about so many bytes of tuples before it passes them on. */
#define SCRATCH_BYTES 1024

struct stage {
  struct sink sink;
  struct processor *host;
  const struct step *step;
  struct sink *next;
  char *scratch;
};

static void select_stage(struct sink *sink, struct list tuples) {
  struct stage *stage = (struct stage *)sink;
  tuples = select_list(stage->step->test, tuples);
  count_rows(stage->step, tuples.size);
  stage->next->put(stage->next, tuples);
}

static void lasting_reshape_stage(struct sink *sink, struct list tuples) {
  struct stage *stage = (struct stage *)sink;
  stage->next->put(stage->next, reshape_list(stage->host, stage->step, tuples));
}

static STATE(merging) void reshape_stage(struct sink *sink, struct list tuples) {
  struct stage *stage = (struct stage *)sink;
  const struct mapping *mapping = stage->step->mapping;
  uint32_t bytes = tuple_bytes(stage->step);
  for (const struct tuple *from = tuples.head; from != NULL;) {
    struct builder made;
    builder_open(&made);
    char *free = stage->scratch;
    for (char *limit = free + SCRATCH_BYTES; from != NULL && free < limit; free += bytes) {
      reshape(mapping, from, ((struct tuple *)free)->record);
      builder_append(&made, (struct tuple *)free);
      from = from->next;
    }
    stage->next->put(stage->next, builder_close(&made));
  }
}

static struct sink *stages(struct processor *host, const struct step *from, const struct step *to,
                           struct sink *next, bool lasting) {
  for (const struct step *step = to; step != from; step = step->inputs[SOURCE]) {
    struct stage *stage = allocate(host, sizeof *stage);
    *stage = (struct stage){{select_stage, NULL}, host, step, next, NULL};
    if (step->kind == STEP_RESHAPE && lasting) {
      stage->sink.put = lasting_reshape_stage;
    } else if (step->kind == STEP_RESHAPE) {
      stage->sink.put = reshape_stage;
      stage->scratch = allocate(host, SCRATCH_BYTES + tuple_bytes(step));
    }
    next = &stage->sink;
  }
  return next;
}

struct sink *through_steps(struct processor *host, const struct step *from, const struct step *to,
                           struct sink *next) {
  return stages(host, from, to, next, false);
}

/* A block that has been asked for. */
struct request {
  uint32_t disk;
  disk_ticket ticket;
  struct list tuples;
};

static uint32_t buffered_tuples(const struct disks *disks, const struct operand *operand,
                                bool lasting) {
  uint32_t ring = QUEUED * disks->count * operand->file.block_tuples;
  return lasting || operand->unread < ring ? operand->unread : ring;
}

uint64_t feed_bytes(const struct processor *host, const struct operand *operand, bool lasting) {
  if (operand->unread == 0) {
    return 0;
  }
  const struct disks *disks = host->machine->disks;
  uint64_t tuples = buffered_tuples(disks, operand, lasting);
  uint64_t bytes = (uint64_t)QUEUED * disks->count * sizeof(struct request);
  for (const struct step *step = operand->step; step != operand->filed;
       step = step->inputs[SOURCE]) {
    bytes += sizeof(struct stage);
    if (step->kind == STEP_RESHAPE) {
      bytes += lasting ? tuples * tuple_bytes(step) : SCRATCH_BYTES + tuple_bytes(step);
    }
  }
  return bytes + tuples * tuple_bytes(operand->filed);
}

void reader_open(struct reader *reader, struct processor *host, struct operand *operand,
                 bool lasting) {
  struct disks *disks = host->machine->disks;
  uint32_t slots = QUEUED * disks->count;
  uint32_t bytes = buffered_tuples(disks, operand, lasting) * tuple_bytes(operand->filed);
  char *start = allocate(host, bytes);
  *reader = (struct reader){.disks = disks,
                            .operand = operand,
                            .requests = allocate(host, slots * sizeof(struct request)),
                            .slots = slots,
                            .next_block = operand->next_block,
                            .unasked = operand->unread,
                            .writes = disks->writes,
                            .is_ring = !lasting,
                            .first_block = operand->next_block,
                            .start = start,
                            .free = start};
  if (operand->file.shares != NULL) {
    begin_step(operand->filed);
  }
}

/*
 * Keeps every controller's queue full, so that a disk goes straight on to the next block. While
 * another file is being written it asks for several blocks at a time, to spare the arms.
 */
static void read_ahead(struct reader *reader) {
  struct disks *disks = reader->disks;
  const struct operand *operand = reader->operand;
  if (reader->writes != disks->writes && reader->next_block - operand->next_block > disks->count) {
    return;
  }
  reader->writes = disks->writes;
  while (reader->unasked != 0 && reader->next_block - operand->next_block < reader->slots) {
    struct place place;
    uint32_t size = file_find(&operand->file, disks, reader->next_block, &place);
    if (reader->is_ring && (reader->next_block - reader->first_block) % reader->slots == 0) {
      reader->free = reader->start;
    }
    struct tuple *first = (struct tuple *)reader->free;
    disk_ticket ticket = disk_read_tuples(await_controller(disks, place.disk), place.position,
                                          first, size, operand->file.record_words);
    reader->requests[reader->next_block++ % reader->slots] =
        (struct request){place.disk, ticket, {first, size}};
    reader->free += size * tuple_bytes(operand->filed);
    reader->unasked -= size;
  }
}

STATE(reading) struct list next_block(struct reader *reader) {
  struct operand *operand = reader->operand;
  read_ahead(reader);
  const struct request *request = &reader->requests[operand->next_block++ % reader->slots];
  /* The controller leaves the links alone, so they are made while it works. */
  uint32_t bytes = tuple_bytes(operand->filed);
  struct tuple *tuple = request->tuples.head;
  for (uint32_t left = request->tuples.size; --left != 0;) {
    tuple = tuple->next = (struct tuple *)((char *)tuple + bytes);
  }
  tuple->next = NULL;
  await_transfer(reader->disks, request->disk, request->ticket);
  forget_cached_data();
  operand->unread -= request->tuples.size;
  if (operand->file.shares != NULL) {
    reader->disks->counts->tuples_scanned += request->tuples.size;
    count_rows(operand->filed, request->tuples.size);
  }
  return request->tuples;
}

void reader_close(const struct reader *reader) {
  const struct operand *operand = reader->operand;
  for (uint32_t block = operand->next_block; block != reader->next_block; block++) {
    const struct request *request = &reader->requests[block % reader->slots];
    await_transfer(reader->disks, request->disk, request->ticket);
  }
  if (operand->file.shares != NULL) {
    end_step(operand->filed);
  }
}

void feed(struct processor *host, struct operand *operand, struct sink *sink, bool lasting) {
  struct reader reader;
  struct sink *first = sink;
  bool reads = operand->unread != 0;
  if (reads) {
    reader_open(&reader, host, operand, lasting);
    read_ahead(&reader);
    first = stages(host, operand->filed, operand->step, sink, lasting);
  }
  sink->put(sink, operand->held);
  operand->held = (struct list){NULL, 0};
  while (operand->unread != 0) {
    first->put(first, next_block(&reader));
  }
  if (reads) {
    reader_close(&reader);
  }
}

struct gatherer {
  struct sink sink;
  struct builder all;
};

static STATE(reading) void append(struct sink *sink, struct list tuples) {
  struct builder *all = &((struct gatherer *)sink)->all;
  struct tuple **tail = all->tail;
  for (*tail = tuples.head; *tail != NULL;) {
    tail = &(*tail)->next;
  }
  all->tail = tail;
  all->size += tuples.size;
}

struct list gather(struct processor *host, struct operand *operand) {
  if (operand->unread == 0) {
    return operand->held;
  }
  struct gatherer gatherer = {.sink = {append, NULL}};
  builder_open(&gatherer.all);
  feed(host, operand, &gatherer.sink, true);
  return builder_close(&gatherer.all);
}

void preload(struct processor *host, struct operand *operand) {
  char *mark = host->free;
  struct operand *kept = allocate(host, sizeof *kept);
  operand_open(kept, host, operand->step);
  struct spool spool;
  spool_open(&spool, host, kept, false);
  struct reader reader;
  reader_open(&reader, host, operand, false);
  struct sink *first = through_steps(host, operand->filed, operand->step, &spool.sink);
  char *floor = spool.floor > host->free ? spool.floor : host->free;
  uint32_t block_bytes = operand->file.block_tuples * tuple_bytes(operand->step);
  while (operand->unread != 0 && host->limit > floor &&
         (uint32_t)(host->limit - floor) >= block_bytes) {
    first->put(first, next_block(&reader));
  }
  reader_close(&reader);
  spool_close(&spool);
  operand->held = kept->held;
  release(host, mark);
}
