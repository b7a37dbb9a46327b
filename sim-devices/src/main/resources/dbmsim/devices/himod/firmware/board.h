/* What the host and the HAFs of the storage level share: their devices, and their messages. */
#ifndef BOARD_H
#define BOARD_H

#include "disk.h"
#include "events.h"
#include "link.h"

/* Where StorageBoard.java puts the devices. The host has only the first three. */
#define DEVICE(type, slot) ((struct type *)(0xFFFF8000U + 0x100U * (slot)))
#define EVENTS DEVICE(events, 0)
#define PANEL DEVICE(panel, 1)
#define CHANNEL DEVICE(port, 2)
#define EXCHANGE DEVICE(port, 3)
#define RELATION_DISK DEVICE(disk, 4)
#define SUBSET_DISK DEVICE(disk, 5)
#define CODERS DEVICE(coders, 6)

enum event {
  CHANNEL_SENT = 1,
  CHANNEL_ARRIVED = 2,
  EXCHANGE_SENT = 4,
  EXCHANGE_ARRIVED = 8,
  RELATION_DISK_DONE = 16,
  SUBSET_DISK_DONE = 32
};

/* Latches that drive nothing but signals of the trace. */
struct panel {
  volatile uint32_t level;  /* The host's waiting groups, or the bytes in a HAF's local memory. */
  volatile uint32_t staged; /* A HAF writes here when it has all the tuples that it owns. */
};

/* On the channel, as on the exchange bus, HAF n has port n. The host's comes after theirs. */
#define HOST_PORT(storage) ((storage)->hafs)

/* The low byte of a tag. The first two are `enum side`, and have a tuple's record. */
enum message {
  MESSAGE_SOURCE,  /* With it, to the host: the list's number. To a HAF: the subset address. */
  MESSAGE_TARGET,  /* The same. */
  MESSAGE_GROUP,   /* The lists with this number are a group. */
  MESSAGE_END,     /* The sender has no more: of this operand, if it is the host, or else at all. */
  MESSAGE_FETCH,   /* Send the tuples of the step that lies so many bytes from the plan's root. */
  MESSAGE_OPERATE, /* Send the groups of that step. */
  MESSAGE_BITS,    /* A piece of a bit array follows, which starts at this word. */
  MESSAGE_STORE,   /* Write the result to disk. Each MESSAGE_SOURCE brings so many of its words. */
};

static inline uint32_t tag_of(enum message message, int32_t detail) {
  return (uint32_t)detail << 8 | message;
}

static inline enum message message_of(uint32_t tag) {
  return (uint8_t)tag;
}

static inline int32_t detail_of(uint32_t tag) {
  return (int32_t)tag >> 8;
}

/* A HAF's share of a stored relation: records end to end on its relation disk. */
struct stretch {
  uint32_t position;
  uint32_t tuples;
};

/* Statistics, which dbmsim reads from memory. */
struct storage_counts {
  uint32_t tuples_received;
  uint32_t tuples_read;
  uint32_t tuples_sent;
  uint32_t loads_filtered;
  uint32_t oversize_subsets;
  uint32_t splits;
  uint32_t tuples_split;
  uint32_t subsets_dropped;
  uint32_t targets_dropped;
  uint32_t result_words;
};

/* Written by StorageBoard.java, a word for each member. */
struct storage {
  uint32_t hafs;
  uint32_t local_bytes;
  uint32_t subsets;
  uint32_t splits;
  uint32_t block_words;
  uint32_t subset_blocks;          /* What a subset disk holds. */
  const struct stretch *stretches; /* By the number of the scan. */
  struct storage_counts *counts;
  uint32_t bit_words; /* In a HAF's bit array: a power of two, or 0 if it has none. */
  uint32_t stores_result;
  uint32_t result_position; /* Where the stretches end on a HAF's relation disk. */
};

#endif
