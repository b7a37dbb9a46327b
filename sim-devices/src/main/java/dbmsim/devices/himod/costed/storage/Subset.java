package dbmsim.devices.himod.costed.storage;

import dbmsim.core.plan.Side;
import dbmsim.devices.himod.costed.Operands;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.parts.disk.Disk;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.Arrays;

/** A source file and a target file, whose tuples can match no others. */
final class Subset {
  private final int splits;
  private final DiskFile[] files;
  private final int[] tuples = new int[Side.values().length];
  private int firstAddress = -1;
  private boolean identical = true;

  Subset(Operands operands, Disk disk, HafParameters hafs, int splits) {
    this.splits = splits;
    files =
        Arrays.stream(Side.values())
            .map(side -> operands.list(side).schema().width())
            .map(width -> new DiskFile(disk, width, hafs.blockRecords(width) * width))
            .toArray(DiskFile[]::new);
  }

  /** Counts a tuple, and compares its address with the first, as a HAC does. */
  void note(Side side, int address) {
    tuples[side.ordinal()]++;
    firstAddress = firstAddress < 0 ? address : firstAddress;
    identical &= address == firstAddress;
  }

  DiskFile file(Side side) {
    return files[side.ordinal()];
  }

  /** How often its tuples have been put into a subset. */
  int splits() {
    return splits;
  }

  /** Whether all its tuples had one address, so that they very likely have one key. */
  boolean isIdentical() {
    return identical;
  }

  boolean isWanted(Operands operands) {
    return operands.wants(tuples[Side.SOURCE.ordinal()] > 0, tuples[Side.TARGET.ordinal()] > 0);
  }

  /** The local memory that it would take. */
  long bytes() {
    return Arrays.stream(Side.values())
        .mapToLong(side -> (long) tuples[side.ordinal()] * (TupleList.RECORD + file(side).width()))
        .sum();
  }
}
