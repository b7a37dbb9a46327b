/*
 * What the firmware knows of its machine, and what it needs of the processor.
 *
 * Every 68030 in a machine runs this one program. dbmsim starts each at `_start`, in supervisor
 * mode with the caches off, with a stack in A7 and its `struct processor` in A0. Every member of
 * these structures is one 32-bit word, written in this order by MachineImage.java.
 */
#ifndef MACHINE_H
#define MACHINE_H

#include "plan.h"

/*
 * Counts a function's cycles under one of its processor's states, such as `merging`. It puts the
 * function into a section of that name. A function without a state runs in its caller's.
 */
#define STATE(name) __attribute__((section("." #name), noinline))

enum role { ROLE_HOST, ROLE_BACKEND, ROLE_MERGER, ROLE_HAF };

/* Who brings equal keys together. */
enum method_kind {
  METHOD_NESTED_LOOP,
  METHOD_SORT_MERGE,
  METHOD_HASH,
  METHOD_SHIN,
  METHOD_BACKENDS,
  METHOD_STORAGE
};

/* One for each memory. */
struct machine {
  const struct step *plan;
  struct list result;          /* The host leaves it here. */
  volatile uint32_t groupings; /* The joins and folds done, for the progress bar. */
  char *volatile free;         /* The heap, which is shared and not cleared. */
  char *limit;
  enum method_kind method;
  uint32_t screening; /* Whether to compare keys whose hash addresses are all equal. */
  uint32_t levels;    /* The shape of Shin's stack. */
  uint32_t buckets;
  uint32_t hashings;
  const struct backends *backends; /* In backends.h. */
  const struct storage *storage;   /* In board.h. */
  struct disks *disks;             /* In files.h. NULL unless the host has disks of its own. */
};

/* A processor's statistics, which dbmsim reads from memory. */
struct counts {
  uint32_t pairs_screened;
  uint32_t false_matches;
  uint32_t tuples_merged;
  uint32_t tuples_read;
  uint32_t buckets_dealt;
};

struct processor {
  struct machine *machine;
  enum role role;
  uint32_t number; /* Among those of its role. */
  char *free;      /* Its own piece of the heap, empty at first. */
  char *limit;
  struct counts counts;
  struct sink *sink; /* If not NULL, its operations put their results here as they make them. */
};

/* Why a program ends. dbmsim turns each but the first into a message. */
enum ending {
  END_DONE,
  END_OUT_OF_MEMORY,
  END_ENDLESS_LIST,
  END_UNEXPECTED_GROUP,
  END_DISK_FULL,
  END_KEY_TOO_LARGE,
  END_GROUP_TOO_LARGE,
  END_RESULT_TOO_LARGE
};

/* Stops this processor for good, by TRAP #15 with the reason in D0. */
_Noreturn void end(enum ending reason);

/* Takes a new piece of the shared heap, and gives its first bytes. */
void *allocate_afresh(struct processor *processor, uint32_t bytes);

/* Gives memory that is not cleared. Only a host with disks gives any back. `bytes` is a multiple
 * of 4. */
static inline void *allocate(struct processor *processor, uint32_t bytes) {
  char *start = processor->free;
  if (bytes > (uint32_t)(processor->limit - start)) {
    return allocate_afresh(processor, bytes);
  }
  processor->free = start + bytes;
  return start;
}

/* The cache control register: both caches on, with bursts and write allocation. */
#define CACHES_ON 0x3111
#define CLEAR_DATA_CACHE 0x0800

/* The caches do not watch the bus, so call this before reading what another master has written. */
static inline void forget_cached_data(void) {
  __asm__ volatile("movec %0,%%cacr" : : "d"(CACHES_ON | CLEAR_DATA_CACHE) : "memory");
}

#endif
