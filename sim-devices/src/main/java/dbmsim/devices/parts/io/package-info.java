/**
 * The devices by which a processor's program reaches disks and other processors. Read {@link
 * dbmsim.devices.parts.io.Dma} first.
 *
 * <p>Each is a {@code Peripheral}: the program writes a command into its registers and goes on. The
 * device then moves the words by its own {@code Dma} engine, as a master of the processor's bus,
 * and raises an input of the {@code InterruptController} when it has done. A {@code DiskController}
 * reads and writes blocks. A {@code LinkPort} sends and receives messages on a {@code Link}.
 *
 * <p>Their drivers are disk.h, link.h and events.h in HIMOD's firmware.
 */
@NullMarked
package dbmsim.devices.parts.io;

import org.jspecify.annotations.NullMarked;
