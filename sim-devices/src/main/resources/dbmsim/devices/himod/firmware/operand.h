/*
 * The operands and results of a host that has disks, and the memory that they share.
 *
 * The heap is the host's own piece, and is used from both ends. What one operator needs is taken
 * from the bottom by allocate(), and given back by release(). Results that wait for a later
 * operator are kept at the top, in half of the heap at most, and what does not fit goes to a file.
 */
#ifndef OPERAND_H
#define OPERAND_H

#include "sink.h"
#include "writer.h"

/* The tuples of a step: some in memory, and the rest in a file. */
struct operand {
  const struct step *step;
  struct list held;
  const struct step
      *filed; /* The file has this step's tuples. Those up to `step` are yet to run. */
  uint32_t next_block;
  uint32_t unread;
  struct file file;
};

/* Reads an operand's file, some blocks ahead. */
struct reader {
  struct disks *disks;
  struct operand *operand;
  struct request *requests; /* A ring, by the number of the block. */
  uint32_t slots;
  uint32_t next_block; /* The first that has not been asked for. */
  uint32_t unasked;    /* Tuples. */
  uint32_t writes;     /* The disks' count when it last asked. */
  uint32_t is_ring;    /* Whether the buffers are used again, after a block for each slot. */
  uint32_t first_block;
  char *start; /* The buffers. */
  char *free;
};

/* A sink that makes an operand. */
struct spool {
  struct sink sink;
  struct processor *host;
  struct operand *operand;
  struct builder held;
  char *floor;         /* It keeps no tuple below this, */
  char *reserved;      /* nor below this, up to which the operator at work may allocate. */
  uint32_t writes_all; /* If so, it holds nothing. */
  uint32_t in_order;   /* If so, it holds nothing that comes after a tuple of its file. */
  struct pool pool;
  struct writer writer;
};

/* In heap.c. Gives the host or a software back-end its piece, in place of the shared heap. */
void divide_heap(struct processor *self);

/* Call it once all that lasts for the whole run is allocated. It settles the size of a block. */
void open_heap(struct processor *host);

/* Gives back all that was allocated since `host->free` was `mark`. */
void release(struct processor *host, char *mark);

/* The ends of the host's heap. */
extern char *heap_start, *heap_end;

static inline uint32_t room_of(const struct processor *host) {
  return host->limit - host->free;
}

/* A selection that is yet to run may leave fewer. */
static inline uint32_t most_tuples(const struct operand *operand) {
  return operand->held.size + operand->unread;
}

/* Readies an operand without tuples. */
void operand_open(struct operand *operand, struct processor *host, const struct step *step);

/* Puts a sink before `next` for each selection and reshape above `from`, up to `to`. */
struct sink *through_steps(struct processor *host, const struct step *from, const struct step *to,
                           struct sink *next);

/*
 * Gives all of an operand's tuples to a sink, a block at a time, while the disks read ahead. If
 * `lasting`, each block is read into memory of its own. If not, a few buffers are used in turn.
 */
void feed(struct processor *host, struct operand *operand, struct sink *sink, bool lasting);

/* The parts of feed(), for those who take a file's blocks as they need them, and run no steps. */
void reader_open(struct reader *reader, struct processor *host, struct operand *operand,
                 bool lasting);

/* Waits for the next block, and links its tuples. The one before it is given up. */
struct list next_block(struct reader *reader);

/* Waits for the blocks that were read ahead in vain, which must land before memory is freed. */
void reader_close(const struct reader *reader);

/* The most memory that feed() takes. */
uint64_t feed_bytes(const struct processor *host, const struct operand *operand, bool lasting);

/* Brings all of an operand's tuples into memory. It takes as much as a lasting feed(). */
struct list gather(struct processor *host, struct operand *operand);

/* Reads an operand's file into `held`, through the steps yet to run, for as long as they fit. */
void preload(struct processor *host, struct operand *operand);

/* The operand is open and empty. */
void spool_open(struct spool *spool, struct processor *host, struct operand *operand,
                bool writes_all);

void spool_close(struct spool *spool);

#endif
