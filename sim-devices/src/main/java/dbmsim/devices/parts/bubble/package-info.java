/**
 * Memory banks of major/minor magnetic bubble chips (Kitsuregawa et al., 1983, section 4.1 [2] and
 * Figure 3). Read {@link BubbleChips} first.
 *
 * <p>A chip keeps its bits circling in many minor loops, and each turn of the magnetic field moves
 * them one step. The bits at one position of all the loops form a page. A page can enter or leave
 * only as it passes the gates, and travels along a major line a bit a step.
 *
 * <p>The paper does not say how a tuple lies across chips. Here a group of chips turns in lockstep
 * and holds it, and writing and reading have a major line each.
 */
@NullMarked
package dbmsim.devices.parts.bubble;

import org.jspecify.annotations.NullMarked;
