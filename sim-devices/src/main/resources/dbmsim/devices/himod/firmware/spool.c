/* Keeping a result: in memory while there is room, and then in a file. */
#include "operand.h"

/* A block for each disk is being written, one is queued behind it, and one is being filled. */
#define BUFFERS_EACH 3

void operand_open(struct operand *operand, struct processor *host, const struct step *step) {
  operand->step = operand->filed = step;
  operand->held = (struct list){NULL, 0};
  operand->next_block = operand->unread = 0;
  file_open(&operand->file, host->machine->disks, step->width, NULL);
}

static inline void *take_from_top(struct spool *spool, uint32_t bytes) {
  struct processor *host = spool->host;
  char *floor = spool->floor > spool->reserved ? spool->floor : spool->reserved;
  if (host->limit < floor || (uint32_t)(host->limit - floor) < bytes || room_of(host) < bytes) {
    return NULL;
  }
  return host->limit -= bytes;
}

static void *offer(struct sink *sink, uint32_t bytes) {
  return take_from_top((struct spool *)sink, bytes);
}

static void write_all(struct sink *sink, struct list tuples) {
  write_list(&((struct spool *)sink)->writer, tuples.head);
}

/* A tuple at the top of the heap, or in a relation below the heap, stays where it is. */
static STATE(merging) void keep(struct sink *sink, struct list tuples) {
  struct spool *spool = (struct spool *)sink;
  uint32_t words = spool->writer.record_words;
  const char *start = heap_start;
  uint32_t passing = spool->host->limit - start;
  struct builder held = spool->held;
  for (struct tuple *tuple = tuples.head, *next; tuple != NULL; tuple = next) {
    next = tuple->next;
    struct tuple *kept = tuple;
    if ((uintptr_t)tuple - (uintptr_t)start < passing) {
      if ((kept = take_from_top(spool, sizeof *tuple + 4 * words)) == NULL) {
        if (spool->in_order) {
          spool->sink.put = write_all;
          write_list(&spool->writer, tuple);
          break;
        }
        write_tuple(&spool->writer, tuple);
        continue;
      }
      copy_words(kept->record, tuple->record, words);
    }
    builder_append(&held, kept);
  }
  spool->held.tail = held.tail;
  spool->held.size = held.size;
}

void spool_open(struct spool *spool, struct processor *host, struct operand *operand,
                bool writes_all) {
  struct disks *disks = host->machine->disks;
  spool->sink = writes_all ? (struct sink){write_all, NULL} : (struct sink){keep, offer};
  spool->host = host;
  spool->operand = operand;
  spool->floor = spool->reserved = heap_start + (heap_end - heap_start) / 2;
  spool->writes_all = writes_all;
  spool->in_order = false;
  builder_open(&spool->held);
  pool_open(&spool->pool, host, disks, BUFFERS_EACH * disks->count, buffer_bytes(&operand->file));
  writer_open(&spool->writer, &operand->file, &spool->pool);
}

void spool_close(struct spool *spool) {
  struct operand *operand = spool->operand;
  writer_close(&spool->writer);
  pool_close(&spool->pool);
  operand->held = builder_close(&spool->held);
  operand->unread = operand->file.tuples;
  if (!spool->writes_all) {
    spool->pool.disks->counts->tuples_spilled += operand->unread;
  }
}
