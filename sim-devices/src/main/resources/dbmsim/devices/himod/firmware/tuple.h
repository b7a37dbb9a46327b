/* Tuples, and the linked lists in which HIMOD keeps its relations. */
#ifndef TUPLE_H
#define TUPLE_H

#include "compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A link word and then a fixed-length record. The coprocessor knows this layout too. */
struct tuple {
  struct tuple *next;
  uint32_t record[];
};

struct list {
  struct tuple *head;
  uint32_t size;
};

enum side { SOURCE, TARGET };

/* A list that grows at its end. A tuple's own link is written when the next one comes. */
struct builder {
  struct tuple *head;
  struct tuple **tail;
  uint32_t size;
};

static inline void builder_open(struct builder *builder) {
  builder->tail = &builder->head;
  builder->size = 0;
}

static inline void builder_append(struct builder *builder, struct tuple *tuple) {
  *builder->tail = tuple;
  builder->tail = &tuple->next;
  builder->size++;
}

static inline struct list builder_close(struct builder *builder) {
  *builder->tail = NULL;
  return (struct list){builder->head, builder->size};
}

#endif
