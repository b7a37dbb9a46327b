/* Hints to the compiler. They change the cycles that code takes, and never what it does. */
#ifndef COMPILER_H
#define COMPILER_H

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Never inlined, so that its callers have the registers and the cache to themselves. */
#define APART __attribute__((noinline))

/* Has the compiler make a function small rather than fast. */
#define COMPACT __attribute__((cold))

#define SELDOM(condition) __builtin_expect(!!(condition), 0)

#endif
