package dbmsim.devices.himod.storage;

import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.m68k.BusParameters;

/**
 * The hardware of a machine that filters at its disks, whichever model runs on it.
 *
 * @param memory the size of the host's main memory
 * @param storesResult whether the result ends on the HAFs' disks
 */
public record StorageLevel(
    Frequency clock,
    BusParameters bus,
    Size memory,
    Rate channel,
    Rate exchange,
    HafParameters hafs,
    DiskGeometry disk,
    boolean storesResult) {
  /** Keeps the table that links a subset disk's blocks within 4 MiB, however small they are. */
  private static final int MOST_BLOCKS = 1 << 20;

  /** The blocks of subset files that a disk holds. A position on it has 32 bits. */
  int subsetBlocks() {
    long words = disk.track().bytes() * disk.heads() * disk.cylinders() / Integer.BYTES;
    return (int) Math.min(MOST_BLOCKS, Math.min(words, 1L << Integer.SIZE) / hafs.blockWords());
  }
}
