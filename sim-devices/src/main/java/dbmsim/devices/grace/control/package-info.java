/**
 * The control module of a machine with memory banks (Kitsuregawa et al., 1983, sections 4.1 [3] and
 * 5). Read {@link BankMachine} first, then {@link OperatorPasses}.
 *
 * <p>{@link BankMachine} walks the plan, one {@link Operator} at a time. {@link OperatorPasses} has
 * the operands staged into the banks and turns their buckets into {@link Task}s: {@link Tuning}
 * combines the small ones and {@link Oversize} breaks up the large ones. {@link ControlModule}
 * spends the time for this and hands the tasks to an {@link Engine}, which stands for the
 * processors. A step that must wait for the devices takes the rest of the program as a callback
 * named {@code then}.
 *
 * <p>The paper gives no control protocol. Here the module knows every tuple's tag at once, and only
 * planning and dispatching take time. The paper also assumes that operands fit the banks and
 * buckets fit a processor; the handling of those that do not is this model's own.
 */
@NullMarked
package dbmsim.devices.grace.control;

import org.jspecify.annotations.NullMarked;
