/**
 * The hardware of the conventional computer, on which its methods run.
 *
 * <p>Read {@link Processor} first. It has no instruction set: as in Bratbergsengen, 1984, it takes
 * a fixed time to hash, compare or move a record, or to enter one in a hash list. Its software is
 * written as a {@link Procedure}.
 *
 * <p>A {@link PageReader} brings a file's pages from the disk into a buffer and gives out their
 * records. A {@link PageWriter} collects records in a buffer and writes it when it is full. Buffers
 * and the room for held records come from the {@link Workspace}, so a method cannot use more memory
 * than the machine has. {@link Computer} holds the parts together.
 */
@NullMarked
package dbmsim.devices.conventional.computer;

import org.jspecify.annotations.NullMarked;
