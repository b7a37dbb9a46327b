/* The host's walk over the plan: each step in turn, after those that feed it. */
#include "operation.h"
#include "select.h"
#include "sort.h"
#include "storage.h"
#include "tally.h"

static method *const methods[] = {
    [METHOD_NESTED_LOOP] = nested_loop, [METHOD_SORT_MERGE] = sort_merge,
    [METHOD_HASH] = hash_join,          [METHOD_SHIN] = shin_join,
    [METHOD_BACKENDS] = use_backends,   [METHOD_STORAGE] = use_storage};

/* Without a key there is one group, and nothing for a method to do. */
static struct list fold_without_key(struct processor *host, const struct step *step,
                                    struct list sources, struct list targets) {
  struct operation operation;
  operation_open(&operation, step, host, false);
  fold_all(&operation, sources, targets);
  return operation_close(&operation);
}

method *method_of(const struct machine *machine, const struct step *step) {
  return has_key(step) ? methods[machine->method] : fold_without_key;
}

/* Walks the shorter list, and links the longer to its end. */
static STATE(merging) struct list concatenated(const struct list *lists) {
  enum side shorter = lists[TARGET].size < lists[SOURCE].size;
  struct list all = {lists[shorter].head, lists[SOURCE].size + lists[TARGET].size};
  struct tuple **link = &all.head;
  while (*link != NULL) {
    link = &(*link)->next;
  }
  *link = lists[!shorter].head;
  return all;
}

/* It is a function apart, so that the walk takes little stack. */
static APART struct list apply(struct processor *host, const struct step *step,
                               const struct list *operands) {
  switch (step->kind) {
  case STEP_SCAN:
    return step->scan.tuples;
  case STEP_SELECT:
    return select_list(step->test, operands[SOURCE]);
  case STEP_RESHAPE:
    return reshape_list(host, step, operands[SOURCE]);
  case STEP_CONCAT:
    return concatenated(operands);
  case STEP_SORT:
    return sort_list(step, operands[SOURCE]);
  default: {
    method *run = method_of(host->machine, step);
    struct list result = run(host, step, operands[SOURCE], operands[TARGET]);
    host->machine->groupings++;
    return result;
  }
  }
}

struct list evaluate(struct processor *host, const struct step *step) {
  struct list result;
  if (is_on_disks(host->machine, step)) {
    begin_step(step);
    result = fetch_from_disks(host, step); /* The HAFs count its rows. */
  } else {
    struct list operands[2];
    for (enum side side = SOURCE; side <= TARGET; side++) {
      const struct step *input = step->inputs[side];
      /* An operand that the HAFs can group stays on their disks. */
      bool absent = input == NULL || (is_on_disks(host->machine, input) && has_key(step));
      operands[side] = absent ? (struct list){NULL, 0} : evaluate(host, input);
    }
    begin_step(step);
    result = apply(host, step, operands);
    count_rows(step, result.size);
  }
  end_step(step);
  return result;
}
