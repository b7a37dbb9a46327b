/* Opening and closing an operation, which is either a join or a fold. */
#include "operation.h"
#include "sink.h"

/* A fold that only relinks tuples takes no blocks, so it passes its output on at this length. */
#define BATCH 64

static uint32_t block_bytes(const struct step *step) {
  return BLOCK_BYTES + tuple_bytes(step);
}

uint32_t operation_bytes(const struct step *step) {
  return 2 * block_bytes(step) + fold_bytes(step);
}

void pass_on(struct operation *operation) {
  struct sink *sink = operation->processor->sink;
  operation->passed += operation->output.size;
  sink->put(sink, builder_close(&operation->output));
  builder_open(&operation->output);
}

static void handle_and_pass_on(struct operation *operation, struct tuple *sources,
                               struct tuple *targets) {
  operation->inner(operation, sources, targets);
  if (operation->output.size >= BATCH) {
    pass_on(operation);
  }
}

/* Two blocks take turns, since a merge processor's sink is done with a list only at the next. */
void *operation_block(struct operation *operation, uint32_t bytes) {
  struct sink *sink = operation->processor->sink;
  if (sink == NULL) {
    return allocate(operation->processor, bytes);
  }
  pass_on(operation);
  char *block = sink->offer != NULL ? sink->offer(sink, bytes) : NULL;
  if (block == NULL) {
    block = operation->blocks[0];
    operation->blocks[0] = operation->blocks[1];
    operation->blocks[1] = block;
  }
  return block;
}

void operation_open(struct operation *operation, const struct step *step,
                    struct processor *processor, bool screen) {
  operation->step = step;
  operation->processor = processor;
  operation->passed = 0;
  builder_open(&operation->output);
  if (step->kind == STEP_JOIN) {
    join_open(operation, screen);
  } else {
    fold_open(operation, screen);
  }
  if (processor->sink != NULL) {
    operation->blocks[0] = allocate(processor, block_bytes(step));
    operation->blocks[1] = allocate(processor, block_bytes(step));
    if (step->kind == STEP_FOLD) {
      operation->inner = operation->handle;
      operation->handle = handle_and_pass_on;
    }
  }
}

struct list operation_close(struct operation *operation) {
  if (operation->step->kind == STEP_JOIN) {
    join_close(operation);
  }
  if (operation->processor->sink != NULL) {
    pass_on(operation);
  }
  return builder_close(&operation->output);
}
