/* What the methods that run in software have in common. */
#ifndef METHODS_H
#define METHODS_H

#include "operation.h"

/* SIDES_SUFFICE() for lists, which also tell whether a tuple has a duplicate. */
ALWAYS_INLINE bool is_wanted(enum grouping grouping, const struct tuple *sources,
                             const struct tuple *targets) {
  if (sources == NULL) {
    return targets != NULL && grouping == GROUP_EITHER;
  }
  if (grouping == GROUP_BOTH) {
    return targets != NULL;
  }
  return grouping != GROUP_DUPLICATES || sources->next != NULL;
}

/* Whether a NULL in its key keeps a tuple from matching any other. */
ALWAYS_INLINE bool is_excluded(enum key_shape shape, bool nulls_match, struct key_place place,
                               const struct tuple *tuple) {
  if (shape >= KEY_ANY && nulls_match) {
    return false; /* It saves a call. */
  }
  return SELDOM(key_is_null(shape, place, tuple)) && !nulls_match;
}

ALWAYS_INLINE void push(struct tuple **list, struct tuple *tuple) {
  tuple->next = *list;
  *list = tuple;
}

/* Calls an inline function with a constant for its first argument, the shape. */
#define WITH_SHAPE(shape, function, ...)                                                           \
  ((shape) == KEY_WORD   ? function(KEY_WORD, __VA_ARGS__)                                         \
   : (shape) == KEY_TEXT ? function(KEY_TEXT, __VA_ARGS__)                                         \
                         : function(KEY_ANY, __VA_ARGS__))

#endif
