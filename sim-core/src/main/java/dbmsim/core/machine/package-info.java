/**
 * What an architecture must provide to be run.
 *
 * <p>Read {@link dbmsim.core.machine.Design} first. It is the record of parameters that a machine
 * file is loaded into, and it builds the devices. They are given the plan of a query, the kernel
 * fires their events until none is left, and {@link dbmsim.core.machine.Machine} then gives the
 * result. {@link dbmsim.core.machine.Cost} and {@link dbmsim.core.machine.Diagram} describe the
 * hardware for reports, and need no run.
 */
@NullMarked
package dbmsim.core.machine;

import org.jspecify.annotations.NullMarked;
