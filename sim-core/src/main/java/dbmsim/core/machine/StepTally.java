package dbmsim.core.machine;

import dbmsim.core.plan.Step;

/**
 * What a machine saw of one step of its plan, which it worked on from cycle {@code from} up to
 * {@code to}. A step that is done on the way has the cycles of the work that carried it.
 *
 * @param rows the records that the step gave
 */
public record StepTally(Step step, long rows, long from, long to) {}
