/* The merge processors, as the host uses them (Shin, 1996, section 4). */
#ifndef MERGERS_H
#define MERGERS_H

#include "backends.h"
#include "operation.h"

/* Has `count` merge processors open an operation each, for `backends_step`. */
void mergers_open(struct processor *host, uint32_t count);

/* Passes a group on, unless they have enough to do. */
bool mergers_accept(const struct group *group);

/* Closes the host's operation and theirs, and gives all their tuples as one list. */
struct list mergers_close(struct operation *hosts);

#endif
