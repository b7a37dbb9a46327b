/*
 * Copying records.
 *
 * MOVE.L (A0)+,(A1)+ takes 6 clocks, and a loop around it would take as many again. So there is one
 * straight run of these instructions, and a copy of n words calls it n instructions from its end.
 */
#ifndef COPY_H
#define COPY_H

#include "tuple.h"

/* The instructions in the run. They fill half of the instruction cache. */
#define RUN_WORDS 64

/* A place in the run, from which it copies a certain number of words. */
typedef const uint16_t *copier;

extern const uint16_t copy_run[RUN_WORDS + 1];

/* `words` is at most RUN_WORDS. */
static inline copier copier_of(uint32_t words) {
  return copy_run + RUN_WORDS - words;
}

/* Gives the address after the copy. */
static inline uint32_t *copy_with(copier entry, uint32_t *to, const uint32_t *from) {
  register const uint32_t *a0 __asm__("a0") = from;
  register uint32_t *a1 __asm__("a1") = to;
  __asm__ volatile("jsr (%2)" : "+a"(a0), "+a"(a1) : "a"(entry) : "cc", "memory");
  return a1;
}

/* Copies any number of words, and gives the address after the copy. */
static inline uint32_t *copy_words(uint32_t *to, const uint32_t *from, uint32_t words) {
  for (; SELDOM(words > RUN_WORDS); words -= RUN_WORDS, from += RUN_WORDS) {
    to = copy_with(copy_run, to, from);
  }
  return copy_with(copier_of(words), to, from);
}

/* The compiler may call these two by itself. */
void *memcpy(void *restrict to, const void *restrict from, size_t bytes);
void *memset(void *to, int byte, size_t bytes);

#endif
