/*
 * The walk over the plan of a host that has disks. As in evaluate.c, one operator runs at a
 * time. Selections and reshapes run on the way: as a stored relation is read, or as a result is
 * made. An operator whose operands do not fit in memory partitions them, and runs on each pair.
 */
#include "external.h"
#include "backends.h"
#include "pairs.h"
#include "partition.h"
#include "soft.h"
#include "tally.h"

/* Keys that so many hash functions have not parted are taken for one. */
#define DEEPEST 32

/* The memory that an operator takes however few its tuples are. */
static uint32_t fixed_bytes(const struct task *task) {
  const struct machine *machine = task->host->machine;
  uint32_t bytes = operation_bytes(task->step);
  if (has_key(task->step) && machine->method == METHOD_SHIN) {
    return bytes + soft_bytes(machine);
  }
  bool backends = has_key(task->step) && machine->method == METHOD_BACKENDS;
  return backends ? bytes * (1 + machine->backends->mergers) : bytes;
}

/* The most memory that an operator takes to run on these operands. */
static uint64_t bytes_needed(const struct task *task, const struct operand *operands) {
  const struct processor *host = task->host;
  if (has_key(task->step) && host->machine->method == METHOD_HASH) {
    return fixed_bytes(task) + hash_bytes(host, task->step, operands);
  }
  return fixed_bytes(task) + feed_bytes(host, &operands[SOURCE], true) +
         feed_bytes(host, &operands[TARGET], true);
}

static bool fits(const struct task *task, const struct operand *operands) {
  return bytes_needed(task, operands) <= room_of(task->host);
}

void gather_and_run(struct processor *host, const struct step *step, struct operand *operands) {
  struct list sources = gather(host, &operands[SOURCE]);
  struct list targets = gather(host, &operands[TARGET]);
  end_loading(host);
  method_of(host->machine, step)(host, step, sources, targets);
}

static void run_in_memory(struct task *task, struct operand *operands) {
  static eager_method *const eager[] = {[METHOD_NESTED_LOOP] = gather_and_run,
                                        [METHOD_SORT_MERGE] = sort_as_read,
                                        [METHOD_HASH] = hash_as_read,
                                        [METHOD_SHIN] = shin_as_read,
                                        [METHOD_BACKENDS] = backends_as_read};
  struct processor *host = task->host;
  char *mark = host->free;
  task->output.reserved = mark + (uint32_t)bytes_needed(task, operands);
  (has_key(task->step) ? eager[host->machine->method] : gather_and_run)(host, task->step, operands);
  release(host, mark);
}

static bool can_give(const struct step *step, const struct operand *operands) {
  enum grouping grouping = step->matching.grouping;
  bool sources = most_tuples(&operands[SOURCE]) != 0;
  bool targets = most_tuples(&operands[TARGET]) != 0;
  return !has_key(step) || SIDES_SUFFICE(grouping, sources, targets);
}

/* Plans each partition to fill two thirds of the room, since some will be larger than the mean. */
static uint32_t partitions_wanted(const struct task *task, const struct operand *operands,
                                  const char *top) {
  if (!has_key(task->step)) {
    return 1; /* This only runs the selections, after which the tuples may fit. */
  }
  uint32_t fixed = fixed_bytes(task);
  uint64_t bytes = bytes_needed(task, operands) - fixed + (top - task->host->limit);
  uint32_t kibibytes = bytes >> 10 < UINT32_MAX ? bytes >> 10 : UINT32_MAX;
  uint32_t each = ((uint32_t)(top - task->host->free) - fixed) / 3 * 2 >> 10;
  return kibibytes / (each + 1) + 1 < 2 ? 2 : kibibytes / (each + 1) + 1;
}

/* The operands' tuples in memory lie below `top`, and are given up once they are in files. */
static void run_in_parts(struct task *task, struct operand *operands, char *top, uint32_t depth) {
  struct processor *host = task->host;
  char *mark = host->free;
  if (fixed_bytes(task) > (uint32_t)(top - mark) / 4 * 3) {
    end(END_OUT_OF_MEMORY);
  }
  struct subtotals *subtotals = is_aggregate(task->step) ? subtotals_open(host, task->step) : NULL;
  uint32_t count = 0;
  struct partition *part = NULL;
  if (subtotals != NULL && !has_key(task->step)) {
    feed(host, operands, &subtotals->sink, false);
  } else {
    count = partitions_wanted(task, operands, top);
    part = partition(host, task->step, operands, subtotals, depth, &count);
  }
  end_loading(host);
  host->limit = top;
  if (depth == 0 && top - room_of(host) / 8 > task->output.floor) {
    task->output.floor = top - room_of(host) / 8;
  }
  if (subtotals != NULL) {
    subtotals_close(subtotals);
  }
  for (; count != 0; count--, part++) {
    if (!can_give(task->step, part->operands)) {
      continue;
    }
    if (fits(task, part->operands)) {
      run_in_memory(task, part->operands);
    } else if ((part->mixed || subtotals != NULL) && depth < DEEPEST) {
      run_in_parts(task, part->operands, host->limit, depth + 1);
    } else if (pairs_up(task->step->matching.rule)) {
      pair_in_blocks(task, part->operands);
    } else {
      end(has_key(task->step) ? END_KEY_TOO_LARGE : END_GROUP_TOO_LARGE);
    }
  }
  release(host, mark);
}

static void run(struct task *task, struct operand *operands, char *top) {
  /* Only reading tells how much a selection leaves, and that may fit. */
  enum side smaller = most_tuples(&operands[TARGET]) < most_tuples(&operands[SOURCE]);
  for (uint32_t n = 0; n < 2; n++) {
    struct operand *operand = &operands[smaller ^ n];
    if (operand->filed != operand->step && can_give(task->step, operands) &&
        !fits(task, operands)) {
      preload(task->host, operand);
    }
  }
  if (!can_give(task->step, operands)) {
    return;
  }
  if (fits(task, operands)) {
    run_in_memory(task, operands);
  } else if (!has_key(task->step) && pairs_up(task->step->matching.rule)) {
    pair_in_blocks(task, operands);
  } else {
    run_in_parts(task, operands, top, 0);
  }
}

static void concatenate(struct task *task, struct operand *operands) {
  struct processor *host = task->host;
  char *mark = host->free;
  task->output.reserved = mark + feed_bytes(host, &operands[TARGET], false);
  for (enum side side = SOURCE; side <= TARGET; side++) {
    feed(host, &operands[side], host->sink, false);
    release(host, mark);
  }
}

static void count_and_put(struct sink *sink, struct list tuples) {
  struct task *task = (struct task *)sink;
  count_rows(task->step, tuples.size);
  task->next->put(task->next, tuples);
}

static void *offer_of_next(struct sink *sink, uint32_t bytes) {
  struct sink *next = ((struct task *)sink)->next;
  return next->offer != NULL ? next->offer(next, bytes) : NULL;
}

/* It is a function apart, so that the walk takes little stack. */
static APART void perform(struct task *task, struct operand *operands, char *top) {
  begin_step(task->step);
  if (task->step->kind == STEP_SORT) {
    sort_operand(task, operands, top);
  } else if (task->step->kind == STEP_CONCAT) {
    concatenate(task, operands);
  } else {
    run(task, operands, top);
    task->host->machine->groupings++;
  }
  spool_close(&task->output);
  end_step(task->step);
}

static void compute(struct processor *host, const struct step *step, struct operand *result,
                    bool to_disk);

/* Runs the operator `step`, and the steps above it up to the result's. */
static void operate(struct processor *host, const struct step *step, struct operand *result,
                    bool to_disk) {
  char *top = host->limit;
  struct operand *operands = allocate(host, 2 * sizeof *operands);
  compute(host, step->inputs[SOURCE], &operands[SOURCE], false);
  if (step->inputs[TARGET] != NULL) {
    compute(host, step->inputs[TARGET], &operands[TARGET], false);
  } else {
    operand_open(&operands[TARGET], host, step->inputs[SOURCE]);
  }
  struct task *task = allocate(host, sizeof *task);
  task->host = host;
  task->step = step;
  spool_open(&task->output, host, result, to_disk);
  task->next = through_steps(host, step, result->step, &task->output.sink);
  task->counter = (struct sink){count_and_put, offer_of_next};
  host->sink = &task->counter;
  perform(task, operands, top);
  if (result->held.size == 0) {
    host->limit = top; /* Otherwise the operands' memory is given back with the result's. */
  }
}

void pass(struct processor *host, struct operand *result, const struct step *step, bool to_disk) {
  char *mark = host->free;
  struct operand *input = allocate(host, sizeof *input);
  *input = *result;
  operand_open(result, host, step);
  struct spool *spool = allocate(host, sizeof *spool);
  spool_open(spool, host, result, to_disk);
  feed(host, input, through_steps(host, input->step, step, &spool->sink), false);
  spool_close(spool);
  release(host, mark);
}

/* A stored relation on the disks is not read yet, unless it must be written. */
static void compute(struct processor *host, const struct step *step, struct operand *result,
                    bool to_disk) {
  struct disks *disks = host->machine->disks;
  char *mark = host->free;
  const struct step *base = origin_of(step);
  operand_open(result, host, step);
  if (base->kind != STEP_SCAN) {
    operate(host, base, result, to_disk);
  } else {
    result->filed = base;
    if (disks->shares != NULL) {
      file_open(&result->file, disks, base->width,
                disks->shares + base->scan.number * disks->count);
      result->unread = result->file.tuples;
    } else {
      result->step = base;
      result->held = base->scan.tuples;
      begin_step(base);
      count_rows(base, result->held.size);
    }
    if (to_disk || result->step != step) {
      pass(host, result, step, to_disk);
    }
    if (disks->shares == NULL) {
      end_step(base);
    }
  }
  release(host, mark);
}

static bool can_gather(const struct processor *host, const struct operand *operand) {
  return feed_bytes(host, operand, true) <= room_of(host);
}

/* Brings a result into memory. Writing all of it out first frees what its operands have left. */
static struct list bring_in(struct processor *host, struct operand *result) {
  if (!can_gather(host, result) && result->filed != result->step) {
    preload(host, result);
  }
  if (!can_gather(host, result)) {
    pass(host, result, result->step, true);
    host->limit = heap_end;
  }
  if (!can_gather(host, result)) {
    end(END_RESULT_TOO_LARGE);
  }
  return gather(host, result);
}

void evaluate_with_disks(struct processor *host) {
  struct machine *machine = host->machine;
  struct file *file = machine->disks->result;
  divide_heap(host);
  interrupts_install();
  if (machine->method == METHOD_BACKENDS) {
    backends_set_up(host);
  }
  open_heap(host);
  struct operand result;
  compute(host, machine->plan, &result, file != NULL);
  if (file != NULL) {
    *file = result.file;
  } else {
    machine->result = bring_in(host, &result);
  }
  end_loading(host);
  release(host, heap_start);
}
