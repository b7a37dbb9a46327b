/**
 * Machines with a cell of logic beside each bank: logic per track ({@link CellularDesign}), and the
 * same with hash tags ({@link IntraBucketDesign}; Kitsuregawa et al., 1983, section 3.2 [2] (i)).
 * Read {@link Broadcaster} first.
 *
 * <p>They join as RAP does, in {@link Round}s. The broadcaster fetches a few source tuples from the
 * banks and loads them into every cell's {@link Comparators}. Each {@link Cell} then passes the
 * target tuples of its own bank by them, and hands the matches to its tuple manipulation unit. With
 * hash tags a round involves only one bucket's tuples; without them it involves all.
 *
 * <p>In the paper the cells hash the tuples in their banks and store them again. Here the tuples
 * are tagged during staging, as in GRACE. The paper describes only the join; {@link Comparing} says
 * how the other operators are done.
 */
@NullMarked
package dbmsim.devices.grace.cellular;

import org.jspecify.annotations.NullMarked;
