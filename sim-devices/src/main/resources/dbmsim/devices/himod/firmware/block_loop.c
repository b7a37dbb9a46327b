/*
 * The block nested loop, for a join whose operands neither fit in memory nor can be partitioned:
 * it has no key, or too many tuples have one key. The targets are read for each block of sources.
 */
#include "external.h"
#include "pairs.h"

struct block_loop {
  struct sink sink;
  struct operation operation;
  const struct operand *targets;
};

static void pair_block(struct sink *sink, struct list sources) {
  struct block_loop *loop = (struct block_loop *)sink;
  struct operation *operation = &loop->operation;
  struct processor *host = operation->processor;
  struct seekers seekers = {sources.head, NULL, has_key(operation->step)};
  pair_up(operation, &seekers, loop->targets->held.head);
  if (loop->targets->unread != 0) {
    char *mark = host->free;
    struct operand targets = *loop->targets;
    struct reader reader;
    reader_open(&reader, host, &targets, false);
    while (targets.unread != 0 && (seekers.unmatched != NULL || seekers.matched != NULL)) {
      pair_up(operation, &seekers, next_block(&reader).head);
    }
    reader_close(&reader);
    release(host, mark);
  }
  give_unmatched(operation, seekers.unmatched);
  pass_on(operation); /* The sources' memory will be used again. */
}

COMPACT void pair_in_blocks(struct task *task, struct operand *operands) {
  struct processor *host = task->host;
  char *mark = host->free;
  struct operand *targets = &operands[TARGET];
  for (enum side side = SOURCE; side <= TARGET; side++) {
    struct operand *operand = &operands[!side];
    if (feed_bytes(host, operand, true) <= room_of(host) / 3) {
      operand->held = gather(host, operand);
    }
  }
  if (targets->unread != 0 && targets->file.shares != NULL) {
    pass(host, targets, targets->step, true); /* So that its selections run only once. */
  }
  end_loading(host);
  struct step fold = *task->step;
  fold.kind = STEP_FOLD;
  struct block_loop loop = {.sink = {pair_block, NULL}, .targets = targets};
  operation_open(&loop.operation, &fold, host, true);
  task->output.reserved =
      host->free + feed_bytes(host, operands, false) + feed_bytes(host, targets, false);
  feed(host, operands, &loop.sink, false);
  release(host, mark);
}
