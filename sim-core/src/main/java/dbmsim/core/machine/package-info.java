/**
 * What an architecture must provide to be run.
 *
 * <p>Read {@link Design} first. It is the record of parameters that a machine file is loaded into,
 * and it builds the devices. They are given the plan of a query, the kernel fires their events
 * until none is left, and {@link Machine} then gives the result. {@link Cost} and {@link Diagram}
 * describe the hardware for reports, and need no run.
 */
@NullMarked
package dbmsim.core.machine;

import org.jspecify.annotations.NullMarked;
