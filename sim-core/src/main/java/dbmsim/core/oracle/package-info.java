/**
 * The plain evaluator against which every run is checked. It shares no logic with the machines: it
 * reads the query and not the plan, and sees cells only as strings.
 *
 * <p>Read {@link Evaluator} first. The rows that it gives are kept as fingerprints in an {@link
 * ExpectedResult}, and comparing a machine's result with those gives a {@link Verification}. On the
 * way it tells {@link Findings} of things in the data that the user may not have meant, such as
 * keys that nearly match.
 */
@NullMarked
package dbmsim.core.oracle;

import org.jspecify.annotations.NullMarked;
