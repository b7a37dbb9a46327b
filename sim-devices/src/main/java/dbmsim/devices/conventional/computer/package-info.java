/**
 * The hardware of the conventional computer, on which its methods run.
 *
 * <p>Read {@link dbmsim.devices.conventional.computer.Processor} first. It has no instruction set:
 * as in Bratbergsengen, 1984, it takes a fixed time to hash, compare or move a record, or to enter
 * one in a hash list. Its software is written as a {@link
 * dbmsim.devices.conventional.computer.Procedure}.
 *
 * <p>A {@link dbmsim.devices.conventional.computer.PageReader} brings a file's pages from the disk
 * into a buffer and gives out their records. A {@link
 * dbmsim.devices.conventional.computer.PageWriter} collects records in a buffer and writes it when
 * it is full. Buffers, and all other room for records, come from the {@link
 * dbmsim.devices.conventional.computer.Workspace}, so a method cannot use more memory than the
 * machine has. {@link dbmsim.devices.conventional.computer.Computer} holds the parts together.
 */
@NullMarked
package dbmsim.devices.conventional.computer;

import org.jspecify.annotations.NullMarked;
