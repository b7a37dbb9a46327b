/*
 * The host passes groups to the merge processors through a ring in shared memory. Only the host
 * puts, and anyone takes, by CAS. Each processor builds a list of its own, and the host links these
 * together at the end of the operator. One with nothing to do stops until its doorbell rings.
 *
 * Only the host commands disks. If it has a sink, the others hand it their results in batches.
 */
#include "mergers.h"
#include "sink.h"

#define MOST_MERGERS 16
#define PLACES_EACH 2
#define SLOTS (MOST_MERGERS * PLACES_EACH)

/* A burst fills a whole line, so what must be read later, and afresh, has a line of its own. */
#define OWN_LINE __attribute__((aligned(16)))

/* The registers of Doorbells.java. Bit n stands for merge processor n. */
struct doorbell {
  uint32_t listen;    /* Write 1 to be rung, or 0 not to. Either lowers this processor's line. */
  uint32_t listening; /* Those who listen and have not been rung. */
  uint32_t ring;      /* Raises the lines of those who listen. */
};
#define DOORBELL ((volatile struct doorbell *)0xFFFF8100)
#define HOST_BIT (1U << MOST_MERGERS)

static volatile struct OWN_LINE {
  uint32_t put; /* These count the groups, and never go back. */
  uint32_t taken;
  uint32_t places;
  uint32_t closed; /* Counts the operators whose every group has been taken. */
  uint32_t opened;
} ring;

static volatile struct group slots[SLOTS] OWN_LINE;

static volatile struct OWN_LINE report {
  struct list list;
  struct tuple **tail;
  uint32_t closed; /* Written last. */
} reports[MOST_MERGERS];

static volatile struct OWN_LINE handover {
  struct list batch;
  uint32_t full; /* Its merge processor sets it, and the host clears it. */
  char *piece;   /* The memory that the host lends for one operator. */
} handovers[MOST_MERGERS];

static struct sink *hosts_sink;

/* It listens before it looks, so a ring between the look and the sleep is not lost. */
#define SLEEP_UNTIL(condition, sleep)                                                              \
  do {                                                                                             \
    while (DOORBELL->listen = 1, forget_cached_data(), !(condition)) {                             \
      sleep();                                                                                     \
    }                                                                                              \
    DOORBELL->listen = 0;                                                                          \
  } while (0)

STATE(idle) static void await_work(void) {
  await_interrupt();
}

STATE(merge_wait) static void await_mergers(void) {
  await_interrupt();
}

/* If the host has used the slot again meanwhile, `taken` has moved and the CAS fails. */
ALWAYS_INLINE bool take(struct group *group) {
  uint32_t taken;
  do {
    forget_cached_data();
    taken = ring.taken;
    if ((int32_t)(ring.put - taken) <= 0) {
      return false;
    }
    group->sources = slots[taken % SLOTS].sources;
    group->targets = slots[taken % SLOTS].targets;
  } while (!__atomic_compare_exchange_n(&ring.taken, &taken, taken + 1, false, __ATOMIC_SEQ_CST,
                                        __ATOMIC_SEQ_CST));
  return true;
}

ALWAYS_INLINE void empty_the_ring(struct operation *operation) {
  struct group group;
  while (take(&group)) {
    operation->handle(operation, group.sources, group.targets);
  }
}

/* Has the host's sink take the batches that wait. */
STATE(passing) static void collect(void) {
  for (uint32_t n = 0; hosts_sink != NULL && n < ring.places / PLACES_EACH; n++) {
    volatile struct handover *handover = &handovers[n];
    forget_cached_data();
    if (handover->full) {
      hosts_sink->put(hosts_sink, handover->batch);
      handover->full = false;
      DOORBELL->ring = 1U << n;
    }
  }
}

STATE(passing) void mergers_open(struct processor *host, uint32_t count) {
  hosts_sink = host->sink;
  for (uint32_t n = 0; hosts_sink != NULL && n < count; n++) {
    handovers[n].piece = allocate(host, operation_bytes(backends_step));
  }
  ring.places = count * PLACES_EACH;
  ring.opened++;
  DOORBELL->ring = HOST_BIT - 1;
}

STATE(passing) bool mergers_accept(const struct group *group) {
  forget_cached_data();
  uint32_t put = ring.put;
  if (put - ring.taken == ring.places) {
    collect(); /* They may be waiting for that. */
    return false;
  }
  slots[put % SLOTS].sources = group->sources;
  slots[put % SLOTS].targets = group->targets;
  ring.put = put + 1;
  uint32_t listening = DOORBELL->listening;
  DOORBELL->ring = listening & -listening; /* One is enough. */
  return true;
}

STATE(passing) struct list mergers_close(struct operation *hosts) {
  empty_the_ring(hosts);
  uint32_t closed = ++ring.closed;
  DOORBELL->ring = HOST_BIT - 1;
  struct list all = operation_close(hosts);
  for (uint32_t n = 0; n < ring.places / PLACES_EACH; n++) {
    volatile struct report *report = &reports[n];
    SLEEP_UNTIL((collect(), report->closed == closed), await_mergers);
    if (report->list.size != 0) {
      *report->tail = all.head;
      all = (struct list){report->list.head, all.size + report->list.size};
    }
  }
  collect();
  return all;
}

STATE(host_wait) static void await_host(void) {
  await_interrupt();
}

struct courier {
  struct sink sink;
  volatile struct handover *handover;
};

static void hand_over(struct sink *sink, struct list tuples) {
  volatile struct handover *handover = ((struct courier *)sink)->handover;
  SLEEP_UNTIL(!handover->full, await_host);
  if (tuples.size != 0) {
    handover->batch = tuples;
    handover->full = true;
    DOORBELL->ring = HOST_BIT;
  }
}

STATE(fetching) void serve_as_merger(struct processor *self) {
  interrupts_install();
  volatile struct report *report = &reports[self->number];
  struct courier courier = {{hand_over, NULL}, &handovers[self->number]};
  for (uint32_t round = 1;; round++) {
    SLEEP_UNTIL(ring.opened == round, await_work);
    forget_cached_data();
    if (hosts_sink != NULL) {
      self->sink = &courier.sink;
      self->free = courier.handover->piece;
      self->limit = self->free + operation_bytes(backends_step);
    }
    struct operation operation;
    operation_open(&operation, backends_step, self, self->machine->screening);
    do {
      empty_the_ring(&operation);
      SLEEP_UNTIL(ring.put != ring.taken || ring.closed == round, await_work);
    } while (ring.closed != round);
    report->list = operation_close(&operation);
    report->tail = operation.output.tail;
    report->closed = round;
    DOORBELL->ring = HOST_BIT;
  }
}
