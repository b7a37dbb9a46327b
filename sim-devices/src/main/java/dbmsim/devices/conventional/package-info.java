/**
 * A conventional computer: one processor, a workspace in memory and disks (Bratbergsengen, 1984).
 * It is the yardstick for the machines with special hardware.
 *
 * <p>Read {@link Conventional} first. It walks the plan and runs one operator at a time, from files
 * to a file. The algorithms are in {@code methods}, and the hardware that they run on is in {@code
 * computer}. {@link ConventionalDesign} has the parameters.
 *
 * <p>{@link Formulas} are the paper's predictions. They choose a method when the user leaves that
 * open, and tests compare the simulator with them, but no simulated time comes from them.
 */
@NullMarked
package dbmsim.devices.conventional;

import org.jspecify.annotations.NullMarked;
