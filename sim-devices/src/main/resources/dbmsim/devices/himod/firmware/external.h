/* Running a plan on a host that has disks. */
#ifndef EXTERNAL_H
#define EXTERNAL_H

#include "operand.h"
#include "operation.h"

/* Leaves the result in the machine's list, or in the disks' file. */
void evaluate_with_disks(struct processor *host);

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
