/**
 * The moving-head disk that every machine uses, and the file that lies on it. Read {@link
 * dbmsim.devices.parts.disk.Disk} first.
 *
 * <p>A {@code DiskFile} holds records in blocks, and knows where on its disk each block lies. To
 * read or write a block, a machine submits a {@code Transfer}. The {@code Disk} serves transfers in
 * turn: it seeks, lets the block come round, and moves it. It then runs the transfer's arrival, in
 * which the machine takes the bytes. The time of each stage comes from a {@code Mechanism}, which
 * is a {@code Drive} with a {@code DiskGeometry} unless a paper has a simpler model.
 *
 * <p>The queue is {@code Carrier}'s, so that a channel can deliver a file just as a disk does. What
 * only one machine has, such as GRACE's filter, is a subclass of {@code Disk} in that machine's
 * package. A subclass can choose and watch the transfers, but cannot change their stages.
 */
@NullMarked
package dbmsim.devices.parts.disk;

import org.jspecify.annotations.NullMarked;
