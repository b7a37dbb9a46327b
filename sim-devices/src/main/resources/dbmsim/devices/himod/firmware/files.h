/*
 * Files of records on the host's disks. A file's blocks are dealt to the disks in turn, so all work
 * at once, and each disk's share lies end to end, so it passes the head without a pause.
 */
#ifndef FILES_H
#define FILES_H

#include "copy.h"
#include "disk.h"
#include "events.h"
#include "machine.h"

/* The commands that a controller holds. */
#define QUEUED 4

/* A disk's share of a stored relation. Earlier disks never have fewer tuples than later ones. */
struct share {
  uint32_t position;
  uint32_t tuples;
};

/*
 * A file that the program writes grows by extents, each twice as long as the last and at one place
 * on every disk. So it needs no directory that would grow with it. HostDisks.java reads the result.
 */
#define EXTENTS 24
struct file {
  uint32_t tuples;
  uint32_t record_words;
  uint32_t block_tuples; /* In every block but the last. */
  uint32_t first_disk;
  const struct share *shares; /* By disk, for a stored relation. It has no extents. */
  uint32_t extents[EXTENTS];
};

/* Statistics, which dbmsim reads from memory. */
struct disk_counts {
  uint32_t tuples_scanned;
  uint32_t partitionings;
  uint32_t tuples_partitioned;
  uint32_t tuples_spilled;
  uint32_t runs_written;
};

/* Written by HostDisks.java, a word for each member. */
struct disks {
  uint32_t count;
  struct disk *controllers; /* An array. Number n has signal n of `events`. */
  struct events *events;
  volatile uint32_t *loaded;  /* A latch, whose first writing ends the run's load phase. */
  uint32_t block_words;       /* At most what a controller's buffer holds. */
  uint32_t top;               /* From this position on, every disk is unused. */
  const struct share *shares; /* By scan and then by disk, or NULL if the data starts in memory. */
  struct file *result;        /* NULL if it ends in memory. */
  struct disk_counts *counts;
  uint32_t files;  /* Counts those made. */
  uint32_t writes; /* Counts the blocks written. */
};

/* Where one block lies. */
struct place {
  uint32_t disk;
  uint32_t position;
};

/* Readies an empty file, or with `shares` a stored relation. A record has `width` bytes. */
void file_open(struct file *file, struct disks *disks, uint32_t width, const struct share *shares);

/* Gives the place of the next block of a file that is being written. */
struct place file_extend(struct file *file, struct disks *disks);

/* Finds a block, and gives the number of its tuples. */
uint32_t file_find(const struct file *file, const struct disks *disks, uint32_t block,
                   struct place *place);

/* Gives a disk's controller, once that can take another command. */
struct disk *await_controller(const struct disks *disks, uint32_t disk);

void await_transfer(const struct disks *disks, uint32_t disk, disk_ticket ticket);

#endif
