/**
 * The papers' claims, simulated. What the papers say is in {@code claims.yaml}; the classes here
 * measure.
 *
 * <p>Start at {@code Reproduction}. {@code Claims} reads each {@code Claim}, and {@code Measures}
 * finds the code that measures it. That code asks the {@code Lab} to run each {@code Experiment}
 * that it needs. The measured value, judged by the claim's {@code Tolerance}, is a {@code Finding}.
 * A claim whose {@code Evidence} is a prediction has a {@code Control}, which must fail it. {@code
 * Figures} draws the papers' plots from the same lab.
 */
@NullMarked
package dbmsim.configs.papers.claims;

import org.jspecify.annotations.NullMarked;
