package dbmsim.devices.parts.bubble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tuples that a bank reads out again and again, as a disk does a track. The chips work out the
 * first revolution. It is rounded up to whole turns of the minor loops, so every later one finds
 * the pages where the first did, and takes as long.
 */
public final class Track {
  private final MemoryModule bank;
  private final int bucket;
  private final int size;
  private final long period;
  private final long readSteps;
  private final long gapSteps;
  private boolean first = true;

  /** Lays a track in a bank that has no visit planned. Its first revolution starts now. */
  public Track(MemoryModule bank, List<Tuple> tuples, int bucket, long now) {
    this.bucket = bucket;
    this.bank = bank;
    size = tuples.size();
    long readBefore = bank.tally.readSteps().value();
    long gapBefore = bank.tally.gapSteps().value();
    Map<ChipGroup, List<Tuple>> shares = new LinkedHashMap<>();
    for (Tuple tuple : tuples) {
      shares.computeIfAbsent(requireNonNull(tuple.group), group -> new ArrayList<>()).add(tuple);
    }
    period =
        shares.entrySet().stream()
            .mapToLong(share -> share.getKey().revolution(share.getValue(), now))
            .max()
            .orElse(0);
    readSteps = bank.tally.readSteps().value() - readBefore;
    gapSteps = bank.tally.gapSteps().value() - gapBefore;
  }

  /** Counts the chips' work for one more revolution. */
  public void begin() {
    if (!first) {
      bank.tally.readSteps().add(readSteps);
      bank.tally.gapSteps().add(gapSteps);
    }
    first = false;
  }

  /**
   * Has the bank read out tuples {@code from} up to {@code to}, which lie evenly round the track.
   *
   * @param least the cycles that the reader needs for them
   * @return the cycles that it takes
   */
  public long pass(int from, int to, long least) {
    long cycles = Math.max(least, period * to / size - period * from / size);
    bank.stream(bucket, to - from, cycles);
    return cycles;
  }
}
