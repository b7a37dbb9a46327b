/* The host's walk over the plan: each step in turn, after those that feed it. */
#include "operation.h"
#include "select.h"
#include "storage.h"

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
  return step->matching.keys[SOURCE].count != 0 ? methods[machine->method] : fold_without_key;
}

/* Runs a join or a fold. An operand that the HAFs can group stays on their disks. */
static struct list bring_together(struct processor *host, const struct step *step) {
  struct machine *machine = host->machine;
  bool has_key = step->matching.keys[SOURCE].count != 0;
  struct list operands[2];
  for (enum side side = SOURCE; side <= TARGET; side++) {
    const struct step *input = step->inputs[side];
    bool absent = input == NULL || (has_key && is_on_disks(machine, input));
    operands[side] = absent ? (struct list){NULL, 0} : evaluate(host, input);
  }
  struct list result = method_of(machine, step)(host, step, operands[SOURCE], operands[TARGET]);
  machine->groupings++;
  return result;
}

struct list evaluate(struct processor *host, const struct step *step) {
  if (is_on_disks(host->machine, step)) {
    return fetch_from_disks(host, step);
  }
  switch (step->kind) {
  case STEP_SCAN:
    return step->scan.tuples;
  case STEP_SELECT:
    return select_list(step->test, evaluate(host, step->inputs[SOURCE]));
  case STEP_RESHAPE:
    return reshape_list(host, step, evaluate(host, step->inputs[SOURCE]));
  default:
    return bring_together(host, step);
  }
}
