/*
 * The host's side of a join or a fold that back-ends filter. One back-end takes it as one job.
 * Several go through the phases of Shin, 1996, section 3: the lists are hashed into a shared table,
 * and then each free back-end filters the next wanted pair of buckets.
 */
#include "backends.h"
#include "external.h"
#include "mergers.h"
#include "operation.h"

const struct step *volatile backends_step;

/* How far the host has searched the shared table. dbmsim reads it for the progress bar. */
volatile uint32_t buckets_searched;

/* Each back-end's bucket heads, and the shared table: source heads, then target heads. */
static char *tables[MOST_BACKENDS];
static struct tuple **shared_table;

struct work {
  struct operation operation;
  const struct backends *backends;
  uint32_t tuples;
};

ALWAYS_INLINE void deliver(struct work *work, const struct group *group) {
  if (work->backends->mergers == 0 || !mergers_accept(group)) {
    work->operation.handle(&work->operation, group->sources, group->targets);
  }
}

#define HAS_NEWS(id, label)                                                                        \
  CP_BCC(id, IF_GROUP_READY, label);                                                               \
  CP_BCC(id, IF_FINISHED, label)

/* Gives the number of a back-end that has news. Bit n of `working` says that number n has a job. */
STATE(backend_wait) static uint32_t await_news(const struct backends *backends, uint32_t working) {
  if (!backends->polls) {
    return await_interrupt();
  }
  uint32_t n;
  for (;;) {
    for (n = 0; working >> n != 0; n++) {
      if (working >> n & 1) {
        FOR_COPROCESSOR(n + 1, HAS_NEWS, found)
      }
    }
  }
found:
  return n;
}

STATE(commanding) static void filter_on_one(struct work *work, struct group lists) {
  backend_start(1, COMMAND_START, &(struct job){lists, tables[0], work->tuples});
  for (;;) {
    struct group group;
    enum news news = backend_ask(1, &group);
    if (news == NEWS_GROUP) {
      deliver(work, &group);
    } else if (news == NEWS_NONE) {
      await_news(work->backends, 1);
    } else {
      return;
    }
  }
}

STATE(commanding) static void start_split(struct work *work, uint32_t id, struct group lists) {
  if (work->backends->hardware) {
    backend_choose_program(id, work->backends->split_entry);
  }
  backend_start(id, COMMAND_SPLIT, &(struct job){lists, shared_table, work->tuples});
}

/* The hash phase. */
STATE(commanding) static void split(struct work *work, struct group lists) {
  uint32_t working = 1;
  if (work->backends->parallel_hashing) {
    start_split(work, 2, (struct group){NULL, lists.targets});
    lists.targets = NULL;
    working = 3;
  }
  start_split(work, 1, lists);
  while (working != 0) {
    uint32_t n = await_news(work->backends, working);
    enum news news = backend_ask(n + 1, &lists);
    if (news == NEWS_GROUP) {
      end(END_UNEXPECTED_GROUP);
    } else if (news == NEWS_FINISHED) {
      working &= ~(1U << n);
    }
  }
  forget_cached_data();
}

/*
 * Finds the next pair of first-level buckets that can give a result. The host cannot see the SATs,
 * so it reads every head, and clears it for the next operator.
 */
STATE(dealing) static bool next_pair(struct work *work, struct group *pair) {
  struct processor *host = work->operation.processor;
  enum grouping grouping = work->operation.step->matching.grouping;
  uint32_t buckets = host->machine->buckets;
  struct tuple **source = shared_table + buckets_searched;
  struct tuple **target = source + buckets;
  for (struct tuple **last = shared_table + buckets; source != last; source++, target++) {
    struct tuple *sources = *source;
    struct tuple *targets = *target;
    if (sources == NULL && targets == NULL) {
      continue;
    }
    *source = *target = NULL;
    if (SIDES_SUFFICE(grouping, sources != NULL, targets != NULL)) {
      *pair = (struct group){sources, targets};
      buckets_searched = source + 1 - shared_table;
      host->counts.buckets_dealt++;
      return true;
    }
  }
  buckets_searched = buckets;
  return false;
}

/*
 * The filter and merge phases. The host goes round the back-ends, gives each free one a pair of
 * buckets, and fetches the groups that they find. After a round in which nothing happened it waits.
 */
STATE(commanding) static void deal(struct work *work) {
  uint32_t count = work->backends->count;
  uint32_t working = 0;
  uint32_t asked_in_vain = 0;
  bool pairs_left = true;
  struct job job = {.tuples = work->tuples};
  for (uint32_t n = 0;;) {
    asked_in_vain++;
    if (working >> n & 1) {
      enum news news = backend_ask(n + 1, &job.lists);
      if (news == NEWS_GROUP) {
        deliver(work, &job.lists);
        asked_in_vain = 0;
      } else if (news == NEWS_FINISHED) {
        working &= ~(1U << n);
        asked_in_vain = 0;
        continue;
      }
    } else if (pairs_left && (pairs_left = next_pair(work, &job.lists))) {
      job.tables = tables[n];
      backend_start(n + 1, COMMAND_RESUME, &job);
      working |= 1U << n;
      asked_in_vain = 0;
    } else if (working == 0) {
      return;
    }
    if (asked_in_vain == count) {
      asked_in_vain = 0;
      n = await_news(work->backends, working);
    } else if (++n == count) {
      n = 0;
    }
  }
}

STATE(commanding) static void choose_filter_program(struct work *work) {
  const struct backends *backends = work->backends;
  for (uint32_t id = 1; backends->hardware && id <= backends->count; id++) {
    backend_choose_program(id, backends->entries[work->operation.step->matching.grouping]);
  }
}

STATE(commanding) static void filter_shared_table(struct work *work) {
  if (work->operation.processor->machine->levels > 1) {
    choose_filter_program(work);
    deal(work);
  } else {
    /* No coder is left, so the pairs go as they are. */
    struct group lists;
    while (next_pair(work, &lists)) {
      deliver(work, &lists);
    }
  }
  buckets_searched = 0;
}

/* A coprocessor's own heads need no clearing, since its SATs say which are valid. */
STATE(commanding) void backends_set_up(struct processor *host) {
  const struct backends *backends = host->machine->backends;
  interrupts_install();
  for (uint32_t n = 0; n < backends->count; n++) {
    tables[n] = allocate(host, backends->table_bytes);
  }
  if (backends->count > 1 || (host->machine->disks != NULL && !backends->hardware)) {
    uint32_t heads = 2 * host->machine->buckets;
    shared_table = allocate(host, heads * sizeof *shared_table);
    __builtin_memset(shared_table, 0, heads * sizeof *shared_table);
  }
}

STATE(commanding)
static void work_open(struct work *work, struct processor *host, const struct step *step) {
  const struct backends *backends = host->machine->backends;
  if (backends_step == NULL && host->machine->disks == NULL) {
    backends_set_up(host);
  }
  backends_step = step;
  work->backends = backends;
  operation_open(&work->operation, step, host, host->machine->screening);
  if (backends->mergers != 0) {
    mergers_open(host, backends->mergers);
  }
  for (uint32_t id = 1; backends->hardware && id <= backends->count; id++) {
    backend_describe_keys(id, &step->matching);
  }
}

static struct list work_close(struct work *work) {
  return (work->backends->mergers != 0 ? mergers_close : operation_close)(&work->operation);
}

STATE(commanding)
struct list use_backends(struct processor *host, const struct step *step, struct list sources,
                         struct list targets) {
  struct work work;
  work_open(&work, host, step);
  work.tuples = sources.size + targets.size;
  if (work.backends->count == 1) {
    choose_filter_program(&work);
    filter_on_one(&work, (struct group){sources.head, targets.head});
  } else {
    split(&work, (struct group){sources.head, targets.head});
    filter_shared_table(&work);
  }
  return work_close(&work);
}

struct splitter {
  struct sink sink;
  struct work work;
  enum side side;
};

static void split_block(struct sink *sink, struct list tuples) {
  struct splitter *splitter = (struct splitter *)sink;
  if (tuples.size != 0) {
    split(&splitter->work, splitter->side == SOURCE ? (struct group){tuples.head, NULL}
                                                    : (struct group){NULL, tuples.head});
  }
}

/*
 * A software back-end adds each block to the shared table as it arrives. A coprocessor cannot: its
 * SATs say which heads are valid, and every job begins by clearing them.
 */
STATE(commanding)
void backends_as_read(struct processor *host, const struct step *step, struct operand *operands) {
  if (host->machine->backends->hardware || operands[SOURCE].unread + operands[TARGET].unread == 0) {
    gather_and_run(host, step, operands);
    return;
  }
  struct splitter splitter = {.sink = {split_block, NULL}};
  work_open(&splitter.work, host, step);
  splitter.work.tuples = most_tuples(&operands[SOURCE]) + most_tuples(&operands[TARGET]);
  for (splitter.side = SOURCE; splitter.side <= TARGET; splitter.side++) {
    feed(host, &operands[splitter.side], &splitter.sink, true);
  }
  end_loading(host);
  filter_shared_table(&splitter.work);
  work_close(&splitter.work);
}
