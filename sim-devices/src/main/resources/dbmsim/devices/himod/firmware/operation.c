/* Opening and closing an operation, which is either a join or a fold. */
#include "operation.h"

void operation_open(struct operation *operation, const struct step *step,
                    struct processor *processor, bool screen) {
  operation->step = step;
  operation->processor = processor;
  builder_open(&operation->output);
  if (step->kind == STEP_JOIN) {
    join_open(operation, screen);
  } else {
    fold_open(operation, screen);
  }
}

struct list operation_close(struct operation *operation) {
  if (operation->step->kind == STEP_JOIN) {
    join_close(operation);
  }
  return builder_close(&operation->output);
}
