/* Each step's rows and cycles, which StepTallies.java reads for the summary. */
#ifndef TALLY_H
#define TALLY_H

#include "plan.h"

/* Two latches of the host's, which drive nothing. dbmsim notes when each step is written to them.
 */
struct step_latches {
  const struct step *volatile begun;
  const struct step *volatile ended;
};
#define STEP_LATCHES ((struct step_latches *)0xFFFFA000)

static inline void begin_step(const struct step *step) {
  STEP_LATCHES->begun = step;
}

static inline void end_step(const struct step *step) {
  STEP_LATCHES->ended = step;
}

/* The count is all that ever changes in a step. One that keeps every tuple need not count. */
static inline void count_rows(const struct step *step, uint32_t rows) {
  ((struct step *)step)->rows += rows;
}

#endif
