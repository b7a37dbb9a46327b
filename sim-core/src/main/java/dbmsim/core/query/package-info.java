/**
 * Queries as users mean them, with every column resolved to its position.
 *
 * <p>Read {@link Query} first: a tree of relational operators whose leaves hold the stored
 * relations. It only describes, and computes no rows. Loading a workload makes one, which then goes
 * two ways: to {@code plan} for a machine to run, and to {@code oracle} for the answer that the
 * machine must give.
 */
@NullMarked
package dbmsim.core.query;

import org.jspecify.annotations.NullMarked;
