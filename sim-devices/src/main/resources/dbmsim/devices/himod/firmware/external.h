/* Running a plan on a host that has disks. */
#ifndef EXTERNAL_H
#define EXTERNAL_H

#include "operand.h"
#include "operation.h"

/* Leaves the result in the machine's list, or in the disks' file. */
void evaluate_with_disks(struct processor *host);

/* An operator at work. It puts its results into the host's sink, from where they reach `output`. */
struct task {
  struct sink counter; /* Counts the results on their way. */
  struct sink *next;
  struct processor *host;
  const struct step *step;
  struct spool output;
};

/* Runs a STEP_SORT. The operand's tuples in memory lie below `top`, and may be given up. */
void sort_operand(struct task *task, struct operand *input, char *top);

/* Runs a join, or a fold that `pairs_up`, in a few blocks of memory. */
void pair_in_blocks(struct task *task, struct operand *operands);

/* Replaces an operand by what comes of it in the steps up to `step`. */
void pass(struct processor *host, struct operand *result, const struct step *step, bool to_disk);

/* Ends the run's load phase, if it has not ended. */
static inline void end_loading(const struct processor *host) {
  *host->machine->disks->loaded = 1;
}

/*
 * The methods that can begin before their operands are in memory. Their results go to the host's
 * sink. The hash join keeps no tuple of the operand that probes.
 */
typedef void eager_method(struct processor *host, const struct step *step,
                          struct operand *operands);

eager_method hash_as_read, shin_as_read, sort_as_read, backends_as_read;

/* For the others: it waits for both whole lists. */
eager_method gather_and_run;

/* The most memory that hash_as_read() needs, beside its operation's. */
uint64_t hash_bytes(const struct processor *host, const struct step *step,
                    const struct operand *operands);

#endif
