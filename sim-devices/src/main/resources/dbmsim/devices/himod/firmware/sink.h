/* With disks, tuples flow from step to step in short lists, whose memory is then used again. */
#ifndef SINK_H
#define SINK_H

#include "tuple.h"

/* It is the first member of whatever takes the tuples. */
struct sink {
  /* Takes a list, which may be empty, and may relink it. */
  void (*put)(struct sink *sink, struct list tuples);
  /* May be NULL. Gives memory in which tuples could stay after `put`, or NULL if it has none. */
  void *(*offer)(struct sink *sink, uint32_t bytes);
};

#endif
