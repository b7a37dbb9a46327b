package dbmsim.devices.parts.bubble;

import dbmsim.core.model.BoundedQueue;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One bank's part of a bucket, the paper's D(i,j), and the reader that comes to gather it. */
public final class Visit {
  /** Where a bank sends tuples: a queue behind a station of the ring. */
  public record Reader(BoundedQueue<Tuple> input, Ring.Station station) {}

  final int bucket;
  final boolean erases;
  final Runnable whenOver;
  final List<Tuple> tuples = new ArrayList<>();
  final List<ChipGroup> groups = new ArrayList<>();
  @Nullable Reader reader;
  int sent;

  /**
   * Plans a visit.
   *
   * @param bucket its number in traces, from 1
   * @param erases whether this is the last reading of the tuples
   */
  public Visit(int bucket, boolean erases, Runnable whenOver) {
    this.bucket = bucket;
    this.erases = erases;
    this.whenOver = whenOver;
  }

  public void add(Tuple tuple) {
    tuples.add(tuple);
  }
}
