/**
 * What devices are built from: parts that account for their time, the queues between them, and
 * counters.
 *
 * <p>Read {@link Component} first, the base of every active device. Components hand each other data
 * through a {@link BoundedQueue}, and sleep while it is empty or full. Each is always in one {@link
 * State}, which is how a report knows where the time went.
 *
 * <p>A device declares its signals and each {@link Counter} in the {@link Scope} that it is given.
 * They all end up in the run's {@link Simulation}, where statistics and traces find them.
 */
@NullMarked
package dbmsim.core.model;

import org.jspecify.annotations.NullMarked;
