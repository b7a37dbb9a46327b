/*
 * Sorting an operand that is on the disks. Its tuples are copied into memory as they are read, and
 * whenever that is full they are written as a sorted run. Runs have equal numbers of whole blocks
 * and lie end to end in one file, so they need no directory. Each pass then merges as many at a
 * time as memory has buffers for. Nothing is written if twice the limit fits.
 */
#include "external.h"
#include "sort.h"

struct run_maker {
  struct sink sink;
  struct ranking ranking;
  struct spool spool;
  uint32_t unallocated; /* The tuples that memory still has room for. */
  uint32_t runs;
};

static void write_run(struct run_maker *maker) {
  struct list run = take_ranked(&maker->ranking);
  write_list(&maker->spool.writer, run.head);
  maker->ranking.spare = run.head;
  maker->runs++;
}

static STATE(sorting) void rank_block(struct sink *sink, struct list tuples) {
  struct run_maker *maker = (struct run_maker *)sink;
  struct ranking *ranking = &maker->ranking;
  uint32_t words = maker->spool.writer.record_words;
  for (const struct tuple *tuple = tuples.head; tuple != NULL; tuple = tuple->next) {
    if (!may_rank(ranking, tuple)) {
      continue;
    }
    if (ranking->spare == NULL && maker->unallocated == 0) {
      write_run(maker);
    }
    struct tuple *copy = ranking->spare;
    if (copy != NULL) {
      ranking->spare = copy->next;
    } else {
      copy = allocate(maker->spool.host, sizeof *copy + 4 * words);
      maker->unallocated--;
    }
    copy_words(copy->record, tuple->record, words);
    rank(ranking, copy);
  }
}

/* Gives the tuples in a run, or 0 if none was written and the slice has gone to the host's sink. */
static uint32_t make_runs(struct processor *host, const struct step *step, struct operand *input,
                          struct operand *runs) {
  struct run_maker maker = {.sink = {rank_block, NULL}, .ranking.ordering = &step->ordering};
  spool_open(&maker.spool, host, runs, true);
  uint64_t reading = feed_bytes(host, input, false);
  uint32_t length = (reading < room_of(host) ? room_of(host) - (uint32_t)reading : 0) /
                    tuple_bytes(step) / runs->file.block_tuples * runs->file.block_tuples;
  if (length == 0) {
    end(END_OUT_OF_MEMORY);
  }
  maker.unallocated = length;
  feed(host, input, &maker.sink, false);
  end_loading(host);
  if (maker.runs == 0) {
    host->sink->put(host->sink, take_slice(&maker.ranking));
    return 0;
  }
  write_run(&maker);
  spool_close(&maker.spool);
  host->machine->disks->counts->runs_written += maker.runs;
  return length;
}

/* A run that is being merged. */
struct cursor {
  struct tuple *least; /* The rest of the block in hand. */
  struct reader reader;
  struct operand run;
};

/* Puts a cursor at place `n` of a binary heap, or as far below as its least tuple belongs. */
static void sift(const struct ordering *ordering, struct cursor **heap, uint32_t size, uint32_t n,
                 struct cursor *cursor) {
  for (uint32_t child; (child = 2 * n + 1) < size; n = child) {
    child +=
        child + 1 < size && order_compare(ordering, heap[child + 1]->least, heap[child]->least) < 0;
    if (order_compare(ordering, cursor->least, heap[child]->least) <= 0) {
      break;
    }
    heap[n] = heap[child];
  }
  heap[n] = cursor;
}

/* Takes `count` runs, or all that are left, off the front of `runs`, and gives a sink their slice.
 */
static STATE(sorting) void merge(struct processor *host, const struct ordering *ordering,
                                 struct operand *runs, uint32_t length, uint32_t count,
                                 struct sink *sink) {
  char *mark = host->free;
  struct cursor **heap = allocate(host, count * sizeof *heap);
  uint32_t size = 0;
  for (; size != count && runs->unread != 0; size++) {
    struct cursor *cursor = heap[size] = allocate(host, sizeof *cursor);
    cursor->run = *runs;
    cursor->run.unread = length < runs->unread ? length : runs->unread;
    runs->unread -= cursor->run.unread;
    runs->next_block += length / runs->file.block_tuples;
    reader_open(&cursor->reader, host, &cursor->run, false);
    cursor->least = next_block(&cursor->reader).head;
  }
  for (uint32_t n = size / 2; n-- != 0;) {
    sift(ordering, heap, size, n, heap[n]);
  }
  struct builder merged;
  builder_open(&merged);
  for (uint32_t place = 0; size != 0 && place != ordering->end; place++) {
    struct cursor *cursor = heap[0];
    if (place >= ordering->offset) {
      builder_append(&merged, cursor->least);
    }
    if ((cursor->least = cursor->least->next) == NULL) {
      sink->put(sink, builder_close(&merged)); /* Before the block's buffer is used again. */
      builder_open(&merged);
      if (cursor->run.unread != 0) {
        cursor->least = next_block(&cursor->reader).head;
      } else {
        cursor = heap[--size];
      }
    }
    sift(ordering, heap, size, 0, cursor);
  }
  sink->put(sink, builder_close(&merged));
  while (size != 0) {
    reader_close(&heap[--size]->reader);
  }
  release(host, mark);
}

/* How many runs can be read at once. */
static uint32_t fan_in(const struct processor *host, const struct operand *runs) {
  uint32_t each = feed_bytes(host, runs, false) + sizeof(struct cursor) + sizeof(struct cursor *);
  return room_of(host) / each;
}

/* Replaces runs by fewer, and gives their length. */
static uint32_t merge_pass(struct processor *host, struct operand *runs, uint32_t length) {
  char *mark = host->free;
  struct ordering whole = runs->step->ordering;
  whole.offset = 0;
  whole.end = UINT32_MAX;
  struct operand shorter = *runs;
  operand_open(runs, host, runs->step);
  struct spool spool;
  spool_open(&spool, host, runs, true);
  uint32_t count = fan_in(host, &shorter);
  if (count < 2) {
    end(END_OUT_OF_MEMORY);
  }
  while (shorter.unread != 0) {
    merge(host, &whole, &shorter, length, count, &spool.sink);
    host->machine->disks->counts->runs_written++;
  }
  spool_close(&spool);
  release(host, mark);
  return length * count;
}

COMPACT STATE(sorting) void sort_operand(struct task *task, struct operand *input, char *top) {
  struct processor *host = task->host;
  const struct step *step = task->step;
  task->output.in_order = true;
  if (input->unread == 0) {
    end_loading(host);
    host->sink->put(host->sink, sort_list(step, input->held));
    return;
  }
  char *mark = host->free;
  struct operand runs;
  operand_open(&runs, host, step);
  uint32_t length = make_runs(host, step, input, &runs);
  release(host, mark);
  if (length != 0) {
    host->limit = top; /* What the operand held is in the runs. */
    uint32_t count;
    while ((count = (runs.unread - 1) / length + 1) > fan_in(host, &runs)) {
      length = merge_pass(host, &runs, length);
    }
    merge(host, &step->ordering, &runs, length, count, host->sink);
  }
}
