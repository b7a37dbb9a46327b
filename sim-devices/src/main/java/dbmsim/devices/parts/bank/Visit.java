package dbmsim.devices.parts.bank;

import dbmsim.core.model.BoundedQueue;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reader's call at one bank, to gather the tuples of a bucket that lie there. For bank i and
 * bucket j these are D(i,j) in Figure 4 of Kitsuregawa et al., 1983.
 */
public final class Visit {
  /** Where a bank sends tuples: a queue behind a station of the ring. */
  public record Reader(BoundedQueue<Tuple> input, Ring.Station station) {}

  /** What becomes of tuples in the banks once they have been read. */
  public enum AfterReading {
    KEEP,
    ERASE
  }

  final int bucket;
  final AfterReading afterReading;
  final Runnable whenOver;

  /** The cycle since which the bank has known of it. */
  final long announced;

  /** The groups that have tuples for it, in the order in which they were first asked. */
  final List<ChipGroup> groups = new ArrayList<>();

  @Nullable Reader reader;
  int unsent;

  /**
   * Plans a visit.
   *
   * @param bucket its number in traces, from 1
   */
  Visit(int bucket, AfterReading afterReading, long announced, Runnable whenOver) {
    this.announced = announced;
    this.bucket = bucket;
    this.afterReading = afterReading;
    this.whenOver = whenOver;
  }
}
