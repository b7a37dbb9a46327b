package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Counter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tuples that a bank reads out again and again, as a disk does a track. The chips work out the
 * first revolution. It is rounded up to their {@link Medium#period}, so every later one finds the
 * pages where the first did, and takes as long.
 */
public final class Track {
  private final MemoryModule bank;
  private final int bucket;
  private final int size;
  private final long period;

  /** What a revolution adds to the media's statistics. */
  private final Map<Counter, Long> work = new LinkedHashMap<>();

  private boolean first = true;

  /** Lays a track in a bank that has no visit planned. Its first revolution starts now. */
  public Track(MemoryModule bank, List<Tuple> tuples, int bucket, long now) {
    this.bucket = bucket;
    this.bank = bank;
    size = tuples.size();

    Map<ChipGroup, List<Tuple>> shares = new LinkedHashMap<>();
    for (Tuple tuple : tuples) {
      shares.computeIfAbsent(requireNonNull(tuple.group), group -> new ArrayList<>()).add(tuple);
    }
    for (ChipGroup group : shares.keySet()) {
      group.medium.readCounters().forEach(counter -> work.put(counter, counter.value()));
    }
    period =
        shares.entrySet().stream()
            .mapToLong(share -> share.getKey().revolution(share.getValue(), now))
            .max()
            .orElse(0);
    work.replaceAll((counter, before) -> counter.value() - before);
  }

  /** Counts the chips' work for one more revolution. */
  public void begin() {
    if (!first) {
      work.forEach(Counter::add);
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
    if (cycles > least) {
      bank.chips.awaitReading(cycles);
    }
    return cycles;
  }
}
