/*
 * The driver of DiskController.java, which moves blocks between a disk and memory by DMA.
 *
 * It holds up to four commands and finishes them in order. Starting one gives a ticket, by which to
 * ask whether it is done. Its signal rises when it finishes one, and falls when it is asked.
 */
#ifndef DISK_H
#define DISK_H

#include "tuple.h"

struct disk {
  volatile uint32_t position; /* In words from the start of the disk. */
  const void *volatile address;
  volatile uint32_t words;
  volatile uint32_t record_words; /* If not 0, a word of memory is skipped before each record. */
  volatile uint32_t command;
  const volatile uint32_t started;
  const volatile uint32_t finished;
};

enum disk_command { DISK_READ, DISK_WRITE };

typedef uint32_t disk_ticket;

static inline disk_ticket disk_start(struct disk *disk, enum disk_command command,
                                     uint32_t position, const void *address, uint32_t words,
                                     uint32_t record_words) {
  __asm__ volatile("" : : : "memory"); /* The buffer is the controller's from here on. */
  disk->position = position;
  disk->address = address;
  disk->words = words;
  disk->record_words = record_words;
  disk->command = command;
  return disk->started;
}

/* When it is done, call forget_cached_data() before looking at the words. */
static inline disk_ticket disk_read(struct disk *disk, uint32_t position, uint32_t *to,
                                    uint32_t words) {
  return disk_start(disk, DISK_READ, position, to, words, 0);
}

/* Reads records into tuples that lie end to end, and leaves their links alone. */
static inline disk_ticket disk_read_tuples(struct disk *disk, uint32_t position, struct tuple *to,
                                           uint32_t tuples, uint32_t record_words) {
  return disk_start(disk, DISK_READ, position, to, tuples * record_words, record_words);
}

static inline disk_ticket disk_write(struct disk *disk, uint32_t position, const uint32_t *from,
                                     uint32_t words) {
  return disk_start(disk, DISK_WRITE, position, from, words, 0);
}

static inline bool disk_is_done(struct disk *disk, disk_ticket ticket) {
  return (int32_t)(disk->finished - ticket) >= 0;
}

#endif
