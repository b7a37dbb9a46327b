/**
 * Shin's algorithm at the auxiliary storage level (Shin, 1996, section 5): hash-and-filter
 * processors (HAFs) sit at the disks, so that only tuples that may match cross the channel to the
 * host.
 *
 * <p>This package is the hardware: read {@code ExecutedStorage} first, and then {@code Haf}. The
 * host and each HAF are MC68030s with memories of their own, and the work is their firmware's. The
 * host's side of it is storage.c, and a HAF's begins in haf.h.
 */
@NullMarked
package dbmsim.devices.himod.storage;

import org.jspecify.annotations.NullMarked;
