/* Runs a generated sequence of instructions, and prints the machine's state after each. */
#include "bare.h"

enum { REGISTERS = 16, SCRATCH_WORDS = 32 };

/* D0 to A7, the defined flags, and a checksum of the memory that the instructions use. */
uint32_t state[REGISTERS + 2];
uint32_t scratch[SCRATCH_WORDS];

void sequence(void);

void report(void) {
  uint32_t sum = 0;
  for (int n = 0; n < SCRATCH_WORDS; n++) {
    sum = sum * 33 + scratch[n];
  }
  state[REGISTERS + 1] = sum;
  print_words(state, REGISTERS + 2);
}

int main(void) {
  for (int n = 0; n < SCRATCH_WORDS; n++) {
    scratch[n] = next_random();
  }
  sequence();
  return 0;
}
