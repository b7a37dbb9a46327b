/*
 * A join or a fold at work. It has two halves. A method brings together the tuples with equal keys:
 * a back-end, the HAFs, or one of the host's own algorithms. It hands each such group to the
 * operation, which makes the result tuples.
 */
#ifndef OPERATION_H
#define OPERATION_H

#include "fold.h"
#include "join.h"
#include "machine.h"
#include "plan.h"

struct operation;

/* Takes a list of sources and a list of targets, either of which may be empty, and may relink them.
 */
typedef void group_handler(struct operation *operation, struct tuple *sources,
                           struct tuple *targets);

/* Each processor that builds results has one of its own. */
struct operation {
  const struct step *step;
  struct processor *processor;
  group_handler *handle;
  struct builder output;
  union {
    struct merger merger; /* For a join. */
    struct folder folder; /* For a fold. */
  };
  /* The rest is for a processor that has a sink. */
  group_handler *inner;
  uint32_t passed; /* The result tuples that the sink has taken. */
  char *blocks[2];
};

/*
 * Readies an operation for a join or a fold. With `screen`, a group may hold several keys, so its
 * handler compares them.
 */
void operation_open(struct operation *operation, const struct step *step,
                    struct processor *processor, bool screen);

/* Gives the result tuples that no sink takes, and adds the operation's counts to its processor's.
 */
struct list operation_close(struct operation *operation);

/* Result tuples are made in blocks of so many bytes, and at most a tuple more. */
#define BLOCK_BYTES 4096

/* Gives a block for result tuples. All those in the output must be complete. */
void *operation_block(struct operation *operation, uint32_t bytes);

/* Has the processor's sink take the output so far. */
void pass_on(struct operation *operation);

/* The most that an operation allocates, if its processor has a sink. */
uint32_t operation_bytes(const struct step *step);

/* Runs a join or a fold with a key, whose operands have been computed. */
typedef struct list method(struct processor *host, const struct step *step, struct list sources,
                           struct list targets);

method nested_loop, sort_merge, hash_join, shin_join; /* The host alone. */
method use_backends;

/* The machine's method, or if the step has no key, the one that takes all tuples as one group. */
method *method_of(const struct machine *machine, const struct step *step);

/* Computes a step, and all those below it. */
struct list evaluate(struct processor *host, const struct step *step);

#endif
