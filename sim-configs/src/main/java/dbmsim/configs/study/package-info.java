/**
 * Studies: many runs, planned together, saved one by one and compared.
 *
 * <p>Start at {@code Study}. A {@code StudyFile} says which machines and workloads to run and which
 * keys to vary. {@code Grid} expands it into one {@code Point} for each run. {@code Batch} runs the
 * points that the {@code StudyFolder} does not hold yet. Each finished point gives a {@code
 * Measurement}, and {@code Results} sets them against each other for the table, the page and {@code
 * results.csv}.
 *
 * <p>With sensitivity on, each {@code Assumption} of a point gives two {@code Variation}s. {@code
 * TrialFolder} keeps their times, {@code SensitivityResults} gathers them, and {@code Contest}
 * finds whether a ranking survives. {@code Crew} gives points and trials their threads.
 */
@NullMarked
package dbmsim.configs.study;

import org.jspecify.annotations.NullMarked;
