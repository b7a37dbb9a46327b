/* Where the blocks of a file lie, and waiting for the disks. */
#include "files.h"

/* Each disk has two blocks of a file's first extent. */
#define FIRST_ROWS 2

void file_open(struct file *file, struct disks *disks, uint32_t width, const struct share *shares) {
  uint32_t words = width / 4;
  uint32_t tuples = disks->block_words / (words + 1); /* In memory, each also has its link. */
  file->tuples = 0;
  file->record_words = words;
  file->block_tuples = tuples != 0 ? tuples : 1;
  file->shares = shares;
  /* Short files would otherwise all lie on the first disk. */
  file->first_disk = shares != NULL ? 0 : disks->files++ % disks->count;
  for (uint32_t disk = 0; shares != NULL && disk < disks->count; disk++) {
    file->tuples += shares[disk].tuples;
  }
}

static uint32_t extent_of(uint32_t row) {
  return 31 - __builtin_clz(row / FIRST_ROWS + 1);
}

static uint32_t rows_before(uint32_t extent) {
  return (FIRST_ROWS << extent) - FIRST_ROWS;
}

/* A row is one block on every disk. */
uint32_t file_find(const struct file *file, const struct disks *disks, uint32_t block,
                   struct place *place) {
  uint32_t row = block / disks->count;
  uint32_t words = file->block_tuples * file->record_words;
  uint32_t left;
  place->disk = (block + file->first_disk) % disks->count;
  if (file->shares != NULL) {
    const struct share *share = &file->shares[place->disk];
    place->position = share->position + row * words;
    left = share->tuples - row * file->block_tuples;
  } else {
    uint32_t extent = extent_of(row);
    place->position = file->extents[extent] + (row - rows_before(extent)) * words;
    left = file->tuples - block * file->block_tuples;
  }
  return left < file->block_tuples ? left : file->block_tuples;
}

struct place file_extend(struct file *file, struct disks *disks) {
  uint32_t block = file->tuples / file->block_tuples;
  uint32_t extent = extent_of(block / disks->count);
  if (block == rows_before(extent) * disks->count) {
    uint64_t words = (uint64_t)(FIRST_ROWS << extent) * file->block_tuples * file->record_words;
    if (extent == EXTENTS || disks->top + words > UINT32_MAX) {
      end(END_DISK_FULL);
    }
    file->extents[extent] = disks->top;
    disks->top += words;
  }
  struct place place;
  file_find(file, disks, block, &place);
  return place;
}

STATE(disk_wait) void await_transfer(const struct disks *disks, uint32_t disk, disk_ticket ticket) {
  while (!disk_is_done(&disks->controllers[disk], ticket)) {
    await_events(disks->events, 1U << disk);
  }
}

struct disk *await_controller(const struct disks *disks, uint32_t disk) {
  struct disk *controller = &disks->controllers[disk];
  await_transfer(disks, disk, controller->started - (QUEUED - 1));
  return controller;
}
