/**
 * The tuple manipulation unit, which applies an operator to a stream of tuples (Kitsuregawa et al.,
 * 1983, section 4.2). Read {@link TupleManipulationUnit} first.
 *
 * <p>Tuples reach its queue from a sorter or a cell. It gives each to its program, a {@link
 * Manipulation}, and passes what the program builds to a hashing unit. {@link StreamJoin} joins;
 * {@link Folding} does the operators that act on each key's group, such as projection, set
 * operations and aggregates. {@link TableJoin} and {@link TableFolding} do the same behind a hash
 * table. Left joins, semijoins and antijoins are {@link Marking}s.
 *
 * <p>The paper says only that the unit works on the sorted stream in linear time. The programs and
 * the unit's rate are assumed. {@link Rehashing} and {@link Peeling} serve buckets too large for
 * the sorter, which the paper does not treat.
 */
@NullMarked
package dbmsim.devices.grace.manipulation;

import org.jspecify.annotations.NullMarked;
