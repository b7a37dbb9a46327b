/* All that a program needs to run both on a bare MC68030 and under Linux. */
#ifndef BARE_H
#define BARE_H

#include <stdint.h>

enum { EXIT = 1, WRITE = 4 };

int main(void);

static inline int32_t system_call(int32_t number, int32_t first, const void *second,
                                  int32_t third) {
  register int32_t d0 __asm__("d0") = number;
  register int32_t d1 __asm__("d1") = first;
  register const void *d2 __asm__("d2") = second;
  register int32_t d3 __asm__("d3") = third;
  __asm__ volatile("trap #0" : "+d"(d0) : "d"(d1), "d"(d2), "d"(d3) : "memory");
  return d0;
}

/* Prints a line of words in hexadecimal, at most 32. */
static inline void print_words(const uint32_t *words, int count) {
  char line[32 * 9];
  char *end = line;
  for (int n = 0; n < count; n++) {
    for (int shift = 28; shift >= 0; shift -= 4) {
      *end++ = "0123456789abcdef"[words[n] >> shift & 15];
    }
    *end++ = n + 1 < count ? ' ' : '\n';
  }
  system_call(WRITE, 1, line, end - line);
}

static inline void print(uint64_t number) {
  uint32_t halves[] = {number >> 32, number};
  print_words(halves, 2);
}

/* Marsaglia's xorshift generator. */
static inline uint32_t next_random(void) {
  static uint32_t state = 2463534242U;
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return state;
}

void start(void) __asm__("_start");

void start(void) {
  system_call(EXIT, main(), 0, 0);
}

#endif
