/**
 * The costed model of HIMOD's MC68030s, which {@code host.model} offers in place of executing the
 * firmware. A program is Java that works on simulated memory and charges the clocks and bus cycles
 * of the instructions that it stands for.
 *
 * <p>Read {@link Routine} first, for the style in which programs are written, and then {@link
 * HostProgram}. It loads each relation as a {@link TupleList}. For a join or a fold, a {@link
 * Method} brings the tuples with equal keys together, on the back-ends or on the host. It passes
 * each group to a {@link GroupHandler}: {@link Merge} for a join and {@link Reduction} for the
 * other operators. They append to a {@link ListBuilder}, whose list is the next operator's input.
 */
@NullMarked
package dbmsim.devices.himod.costed;

import org.jspecify.annotations.NullMarked;
