/**
 * Studies: many runs, planned together, saved one by one and compared.
 *
 * <p>Start at {@code Study}. A {@code StudyFile} says which machines and workloads to run and which
 * keys to vary. {@code Grid} expands it into one {@code Point} for each run. {@code Batch} runs the
 * points that the {@code StudyFolder} does not hold yet. Each finished point gives a {@code
 * Measurement}, and {@code Results} sets them against each other for the table, the page and {@code
 * results.csv}.
 */
@NullMarked
package dbmsim.configs.study;

import org.jspecify.annotations.NullMarked;
