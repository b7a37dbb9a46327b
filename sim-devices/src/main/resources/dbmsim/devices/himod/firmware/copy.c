#include "copy.h"

#define TEXT_OF(number) #number
#define REPEAT(times) ".rept " TEXT_OF(times) "\n"

/* It has no state of its own, so it counts under its caller's. */
// clang-format off
__asm__(".text\n"
        ".globl copy_run\n"
        ".type copy_run, @function\n"
        "copy_run:\n"
        REPEAT(RUN_WORDS)
        "        move.l (%a0)+,(%a1)+\n"
        ".endr\n"
        "        rts\n"
        ".size copy_run, . - copy_run");
// clang-format on

/* A word that may stand for bytes of any type, at any address. */
typedef uint32_t __attribute__((may_alias, aligned(1))) any_word;

void *memcpy(void *restrict to, const void *restrict from, size_t bytes) {
  copy_words(to, from, bytes / 4);
  for (size_t i = bytes & ~3U; i < bytes; i++) {
    ((char *)to)[i] = ((const char *)from)[i];
  }
  return to;
}

void *memset(void *to, int byte, size_t bytes) {
  uint32_t word = (uint8_t)byte;
  word |= word << 8;
  word |= word << 16;
  any_word *next = to;
  for (size_t blocks = bytes / 64; blocks != 0; blocks--) {
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) {
      /* The compiler would choose d(An), which takes longer. */
      __asm__ volatile("move.l %1,(%0)+" : "+a"(next) : "d"(word) : "cc", "memory");
    }
  }
  for (size_t words = bytes % 64 / 4; words != 0; words--) {
    *next++ = word;
  }
  for (size_t i = 0; i < bytes % 4; i++) {
    ((char *)next)[i] = (char)byte;
  }
  return to;
}
