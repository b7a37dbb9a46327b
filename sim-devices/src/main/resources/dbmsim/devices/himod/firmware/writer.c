/* Writing tuples to a file, through a pool of buffers. */
#include "writer.h"

struct buffer {
  struct buffer *next;
  uint32_t in_use; /* By this disk, until it has finished the command with this ticket. */
  uint32_t disk;
  disk_ticket ticket;
  uint32_t words[];
};

uint32_t buffer_bytes(const struct file *file) {
  return sizeof(struct buffer) + 4 * file->block_tuples * file->record_words;
}

static void give_back(struct pool *pool, struct buffer *buffer) {
  buffer->next = NULL;
  *(pool->first == NULL ? &pool->first : &pool->last->next) = buffer;
  pool->last = buffer;
}

static struct buffer *take(struct pool *pool) {
  struct buffer *buffer = pool->first;
  pool->first = buffer->next;
  if (buffer->in_use) {
    await_transfer(pool->disks, buffer->disk, buffer->ticket);
  }
  return buffer;
}

void pool_open(struct pool *pool, struct processor *processor, struct disks *disks,
               uint32_t buffers, uint32_t bytes_each) {
  *pool = (struct pool){.disks = disks};
  while (buffers-- != 0) {
    struct buffer *buffer = allocate(processor, bytes_each);
    buffer->in_use = false;
    give_back(pool, buffer);
  }
}

void pool_close(struct pool *pool) {
  while (pool->first != NULL) {
    take(pool);
  }
}

void writer_open(struct writer *writer, struct file *file, struct pool *pool) {
  *writer = (struct writer){.record_words = file->record_words, .file = file, .pool = pool};
}

STATE(writing) void writer_close(struct writer *writer) {
  struct buffer *buffer = writer->buffer;
  if (buffer == NULL) {
    return;
  }
  struct disks *disks = writer->pool->disks;
  struct place place = file_extend(writer->file, disks);
  buffer->in_use = true;
  buffer->disk = place.disk;
  buffer->ticket = disk_write(await_controller(disks, place.disk), place.position, buffer->words,
                              writer->free - buffer->words);
  disks->writes++;
  writer->file->tuples += writer->file->block_tuples - writer->left;
  writer->buffer = NULL;
  give_back(writer->pool, buffer);
}

/* Sends off a full buffer, and takes an empty one. */
STATE(writing) void writer_turn(struct writer *writer) {
  writer_close(writer);
  writer->buffer = take(writer->pool);
  writer->free = writer->buffer->words;
  writer->left = writer->file->block_tuples;
}

STATE(writing) void write_list(struct writer *writer, const struct tuple *tuples) {
  for (; tuples != NULL; tuples = tuples->next) {
    write_tuple(writer, tuples);
  }
}
