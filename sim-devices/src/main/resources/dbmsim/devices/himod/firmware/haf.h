/*
 * A hash-and-filter processor (Shin, 1996, section 5).
 *
 * haf.c serves the host's commands and filters. haf_staging.c reads the operands and passes each
 * tuple to the HAF that owns it. haf_files.c reads files, and writes those of the subsets and
 * the result. haf_bits.c pools the bit arrays.
 */
#ifndef HAF_H
#define HAF_H

#include "board.h"

/* Records on a disk. Those of a subset are in blocks, each of which the block table links on. */
struct file {
  bool of_subset;
  uint32_t start; /* A position on the relation disk, or a block of the subset disk. */
  uint32_t tuples;
  uint32_t words; /* In a record. */
};

/* A source file and a target file, whose tuples can match no others. */
struct subset {
  struct file files[2];
  uint32_t address; /* That of its first tuple. */
  bool mixed;       /* Whether any had another. If not, they very likely have one key. */
};

/* The buffer module that fills for one file of a subset (a BM of Shin, 1996, Figure 5). */
struct module {
  uint32_t *next;
  uint32_t *end;
  uint32_t *start;
  uint32_t *link; /* Where the number of the file's next block belongs. */
};

/* A buffer module that is being written, or has been. */
struct spare {
  uint32_t *start;
  disk_ticket ticket;
};

struct haf;

/* Takes a tuple of `haf->side`. It has no link, and lasts only until the visitor returns. */
typedef void visitor(struct haf *haf, const struct tuple *tuple);

struct haf {
  uint32_t number;
  struct storage storage;
  const struct machine *machine;

  /* The command in hand. */
  const struct matching *matching;
  uint32_t words[2];          /* In a record of each side. */
  const struct step *operand; /* What is being read, */
  enum side side;             /* as which side, */
  visitor *selected;          /* and who takes the tuples that pass its selections. */
  uint32_t peers_done;        /* The other HAFs that have passed on all their tuples. */
  uint32_t tuples_seen;       /* It times the looks at `from_peers`. */
  struct inbox from_host;
  struct inbox from_peers;

  /* Local memory fills from the bottom, as two lists. */
  char *local;
  uint32_t held; /* In bytes. */
  uint32_t tuples;
  struct tuple *lists[2];
  void *tables; /* The filter's bucket heads. */

  /* The split in hand. */
  uint32_t coder;         /* The nth split of a tuple goes by coder n. */
  struct subset *subsets; /* Those that are filling. */
  bool overflowed;        /* Whether a tuple has gone into them. */
  struct module (*modules)[2];
  struct spare spares[2]; /* The older first. */
  uint32_t *block_table;  /* For each block of the subset disk, the next in its file. */
  uint32_t blocks_used;

  uint32_t *read_buffers[2];
  struct tuple *reshaped[2];

  uint32_t *bits;           /* The bit array. */
  uint32_t bit_words_taken; /* From other HAFs' arrays, for the command in hand. */
};

/* haf_staging.c */

/* Visits this HAF's share of an operand, from its disk or from the host. */
void read_operand(struct haf *haf, const struct step *operand, visitor *visit);

/* Reads the operands, and returns when the tuples that this HAF owns have all come to it. */
void stage(struct haf *haf, const struct step *step);

/* Keeps what other HAFs have sent. While staging, only the wait for a buffer module omits this. */
void take_from_peers(struct haf *haf);

/* Waits until the tuple that was last passed to a peer has left its buffer. */
void finish_passing(struct haf *haf);

/* Hashes a tuple, and puts it into a subset of the split in hand. */
visitor split_tuple;

/* haf_bits.c */

void clear_bits(struct haf *haf);

/* Adds a piece of another HAF's array, which starts at word `first`, and gives its words. */
uint32_t take_bits(struct haf *haf, uint32_t first, const uint32_t *piece);

/* Call it after the source. It returns when the array has the bits of every HAF's sources. */
void pool_bits(struct haf *haf);

/* haf_files.c */

void allocate_buffers(struct haf *haf, struct processor *self);

/* Stops until `event`, or until a peer has sent something, which it takes. */
void await_input(struct haf *haf, enum event event);

/* Visits a file's tuples. One buffer fills while it works through the other. */
void read_file(struct haf *haf, struct file file, visitor *visit);

/* Adds a subset's file to local memory, which must have room. */
void load_file(struct haf *haf, struct file file, enum side side);

/* Begins a split into these subsets, by this coder. */
void open_subsets(struct haf *haf, struct subset *subsets, uint32_t coder);

void put_in_subset(struct haf *haf, enum side side, uint16_t address, const struct tuple *tuple);

/* Writes what is left in the buffer modules of subset `n`. */
void flush_subset(struct haf *haf, uint32_t n);

/* Writes what the host sends to the relation disk, and returns when all of it is there. */
void store_share(struct haf *haf);

#endif
