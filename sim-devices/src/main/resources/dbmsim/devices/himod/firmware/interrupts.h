/*
 * Waiting for a device. Interrupts are masked except during STOP, so none is lost between a look at
 * the device and the wait: its line stays up, and STOP then ends at once.
 *
 * A processor has eight lines, whose vectors are 64 and up. A handler only says which line it was.
 */
#ifndef INTERRUPTS_H
#define INTERRUPTS_H

#include "compiler.h"

#include <stdint.h>

/* Points this processor at the table of vectors. Call it before the first wait. */
void interrupts_install(void);

/* Stops until a line is up, and gives its number. Call it from a function of a waiting STATE. */
ALWAYS_INLINE uint32_t await_interrupt(void) {
  register uint32_t line __asm__("d0");
  __asm__ volatile("stop #0x2000" : "=d"(line) : : "cc", "memory");
  return line;
}

#endif
