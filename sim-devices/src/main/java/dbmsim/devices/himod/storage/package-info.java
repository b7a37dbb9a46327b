/**
 * Shin's algorithm at the auxiliary storage level (Shin, 1996, section 5): hash-and-filter
 * processors (HAFs) sit at the disks, so that only tuples that may match cross the channel to the
 * host.
 *
 * <p>Read {@link StorageDesign} first, and then {@link Haf}. {@link AuxiliaryStorage} sends the
 * host's command to every HAF. Each reads its share of the operands from disk and passes every
 * tuple over the {@link Exchange} to the HAF that owns its hash address. The owner keeps it in
 * {@link LocalMemory} or, when that is full, writes it through {@link BufferModules} to a subset
 * file. It then filters one memory load at a time, and its {@link Sender} puts the groups into the
 * host's {@link Inbox}, to be screened and merged.
 */
@NullMarked
package dbmsim.devices.himod.storage;

import org.jspecify.annotations.NullMarked;
