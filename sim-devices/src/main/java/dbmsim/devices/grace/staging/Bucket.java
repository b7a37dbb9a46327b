package dbmsim.devices.grace.staging;

import dbmsim.core.plan.Side;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control module's record of the tuples that hashed to one value: how many there are, and which
 * are in the banks. It keeps results apart from tuples staged from disk, since only those can be
 * dropped and read again.
 */
public final class Bucket {
  final boolean keyed;
  private final List<Tuple> results = new ArrayList<>();
  private final List<Tuple> staged = new ArrayList<>();
  private long sources;
  private long targets;
  private long pagesOnDisk;
  private @Nullable Spread spread;

  Bucket(boolean keyed) {
    this.keyed = keyed;
  }

  /** Its tuples of one side, in the banks or on disk. Complete once the disks have been scanned. */
  public long size(Side side) {
    return side == Side.SOURCE ? sources : targets;
  }

  public long size() {
    return sources + targets;
  }

  /** The pages that its tuples on disk would take in the banks. */
  long pagesOnDisk() {
    return pagesOnDisk;
  }

  /** The tuples that processors or disks made for it and that are in the banks, in order. */
  public List<Tuple> results() {
    return Collections.unmodifiableList(results);
  }

  /** Hands over the tuples that are in the banks. The caller must see that they are erased. */
  public List<Tuple> take() {
    List<Tuple> all = new ArrayList<>(results);
    all.addAll(staged);
    results.clear();
    staged.clear();
    spread = null;
    return all;
  }

  void countOnDisk(Side side, int pages) {
    count(side);
    pagesOnDisk += pages;
  }

  void add(Tuple tuple, Room room) {
    if (room == Room.RESULT) {
      count(tuple.side());
      results.add(tuple);
    } else {
      staged.add(tuple);
    }
  }

  /** Drops the tuples that the disks can give again. */
  void dropStaged() {
    for (Tuple tuple : staged) {
      tuple.tell("control", "erases its bucket from the full banks, for a later scan to stage");
      tuple.erase();
    }
    staged.clear();
  }

  Spread spread(int modules) {
    if (spread == null) {
      spread = new Spread(modules);
    }
    return spread;
  }

  private void count(Side side) {
    if (side == Side.SOURCE) {
      sources++;
    } else {
      targets++;
    }
  }
}
