/* Writing tuples to a file. Records are packed into a buffer while earlier ones go to the disks. */
#ifndef WRITER_H
#define WRITER_H

#include "files.h"

struct buffer;

/* The buffers that some writers share, in the order in which they will be free. */
struct pool {
  struct disks *disks;
  struct buffer *first;
  struct buffer *last;
};

struct writer {
  uint32_t *free;
  uint32_t left; /* The records that the buffer still has room for. */
  uint32_t record_words;
  struct buffer *buffer; /* NULL until there is a record for it. */
  struct file *file;
  struct pool *pool;
};

/* The memory that one buffer for a file's blocks takes. */
uint32_t buffer_bytes(const struct file *file);

/* There must be a buffer for each writer. Any more let writing go on while they are filled. */
void pool_open(struct pool *pool, struct processor *processor, struct disks *disks,
               uint32_t buffers, uint32_t bytes_each);

/* Waits until all is on the disks. Close the writers first. */
void pool_close(struct pool *pool);

/* The file is open and empty. */
void writer_open(struct writer *writer, struct file *file, struct pool *pool);

/* Starts to write the last block. */
void writer_close(struct writer *writer);

void writer_turn(struct writer *writer);

static inline void write_tuple(struct writer *writer, const struct tuple *tuple) {
  if (SELDOM(writer->left == 0)) {
    writer_turn(writer);
  }
  writer->left--;
  writer->free = copy_words(writer->free, tuple->record, writer->record_words);
}

void write_list(struct writer *writer, const struct tuple *tuples);

#endif
