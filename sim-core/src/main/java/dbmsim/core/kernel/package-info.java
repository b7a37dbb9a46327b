/**
 * Simulated time, which is a count of machine cycles, and the events that fire in it.
 *
 * <p>Read {@link Kernel} first. A device schedules an {@link Event} some cycles ahead. The kernel
 * jumps to the earliest one and fires it, which may schedule more, until none is left. No tuple
 * passes through here.
 *
 * <p>The other classes help a device to work out when its next event is due: {@link ClockDomain}
 * and {@link Pacer} for rates that are no whole number of cycles, and {@link Arbiter} for a
 * resource that it shares. {@link Causes} finds a run's critical path, when asked to.
 */
@NullMarked
package dbmsim.core.kernel;

import org.jspecify.annotations.NullMarked;
