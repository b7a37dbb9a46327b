package dbmsim.configs.run;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.Sampler;
import dbmsim.core.model.Simulation;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Digests of a run's time accounting and counters, by which a replay that stops early can tell that
 * it is still the same run. Each lies a sixteenth further than the one before, so there is one
 * close behind any cycle, and fewer than 700 in the longest run.
 */
public final class Checkpoints implements Sampler {
  private static final int SPACING = 16;

  private final Simulation simulation;
  private final Map<Long, String> digests = new TreeMap<>();
  private long next = SPACING;

  Checkpoints(Simulation simulation) {
    this.simulation = simulation;
  }

  /** The digest of all parts and the given counters, once the kernel has run up to the cycle. */
  public static String digest(List<Part> parts, List<Counter> counters, long cycle) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (Part part : parts) {
      part.states().forEach(state -> hasher.putLong(part.cyclesIn(state, cycle)));
    }
    counters.forEach(counter -> hasher.putLong(counter.value()));
    return HexFormat.of().toHexDigits(hasher.hash().asLong());
  }

  @Override
  public long nextCycle() {
    return next;
  }

  @Override
  public void sample() {
    take(next);
    next = LongMath.saturatedAdd(next, Math.max(SPACING, next / SPACING));
  }

  /** All digests by cycle. The last is of the finished run, which took {@code cycles}. */
  ImmutableSortedMap<Long, String> finish(long cycles) {
    take(cycles);
    return ImmutableSortedMap.copyOf(digests);
  }

  private void take(long cycle) {
    digests.put(cycle, digest(simulation.parts(), simulation.counters(), cycle));
  }
}
