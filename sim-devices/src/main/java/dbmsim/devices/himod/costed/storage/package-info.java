/**
 * The costed model of Shin's storage level, in which Java routines stand for the programs of the
 * host and of the hash-and-filter processors (HAFs). It is kept for the runs that release 1.0.0
 * saved.
 *
 * <p>Read {@link CostedStorage} first, and then {@link Haf}. {@link AuxiliaryStorage} sends the
 * host's command to every HAF. Each reads its share of the operands from disk and passes every
 * tuple over the {@link Exchange} to the HAF that owns its hash address. The owner keeps it in
 * {@link LocalMemory} or, when that is full, writes it through {@link BufferModules} to a subset
 * file. It then filters one memory load at a time, and its {@link Sender} puts the groups into the
 * host's {@link Inbox}, to be screened and merged.
 */
@NullMarked
package dbmsim.devices.himod.costed.storage;

import org.jspecify.annotations.NullMarked;
