/* The driver of InterruptController.java, which gathers the devices' signals onto one line. */
#ifndef EVENTS_H
#define EVENTS_H

#include "compiler.h"

#include <stdint.h>

/* Each register has a bit for each device's signal. */
struct events {
  const volatile uint32_t raised;
  volatile uint32_t enabled;
};

/*
 * Stops until one of the `wanted` signals is up. The line is at level 3, and the mask keeps out a
 * coprocessor's at level 2. Call it from a function of a waiting STATE.
 */
ALWAYS_INLINE void await_events(struct events *events, uint32_t wanted) {
  if ((events->raised & wanted) == 0) {
    events->enabled = wanted;
    __asm__ volatile("stop #0x2200" : : : "d0", "cc", "memory");
    events->enabled = 0;
  }
}

#endif
