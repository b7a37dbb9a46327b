/**
 * A query as machines run it: a tree of a few kinds of step, which work on the bytes of records.
 *
 * <p>Read {@link Step} first, and then {@link Planner}, which reduces every operator to those
 * kinds. Records flow from the scans at the leaves to the root. Filters, calculations and changes
 * of layout take one record at a time. Joins and folds need the records with an equal {@link Key}
 * brought together, and how that is done is what sets the machines apart. {@link Repertoire} names
 * what not every machine can do, such as sorting.
 *
 * <p>A <i>fold</i> is any such step that is not a join, such as a projection, a union or an
 * aggregate. Its {@link Rule} says what comes of the records of one key. A step's first operand is
 * called its <i>source</i>, and the second its <i>target</i>.
 */
@NullMarked
package dbmsim.core.plan;

import org.jspecify.annotations.NullMarked;
