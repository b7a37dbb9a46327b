package dbmsim.configs.run;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.Sampler;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Digests of a run's time accounting and counters, by which a replay that stops early can tell that
 * it is still the same run. Each lies a sixteenth further than the one before, so there is one
 * close behind any cycle, and fewer than 700 in the longest run.
 */
public final class Checkpoints implements Sampler {
  private static final int SPACING = 16;

  /** Stands for a saved figure that the machine lacks. No real one is negative. */
  private static final long LOST = -1;

  private final Simulation simulation;
  private final Map<Long, String> digests = new TreeMap<>();
  private long next = SPACING;

  Checkpoints(Simulation simulation) {
    this.simulation = simulation;
  }

  /**
   * The digest of a simulation under the names that a saved run has, once the kernel has run up to
   * the cycle. A part, state or statistic that a later release adds does not make it another run.
   */
  public static LongFunction<String> digestsAs(RunStatistics saved, Simulation simulation) {
    Map<String, Part> parts = Maps.uniqueIndex(simulation.parts(), Part::name);
    Map<String, Counter> counters = Maps.uniqueIndex(simulation.counters(), Counter::name);
    List<LongUnaryOperator> figures = new ArrayList<>();
    saved
        .time()
        .forEach(
            (part, states) ->
                states
                    .keySet()
                    .forEach(
                        state -> figures.add(cyclesIn(parts.get(part), state, states.keySet()))));
    for (String name : saved.stats().keySet()) {
      Counter counter = counters.get(name);
      figures.add(cycle -> counter == null ? LOST : counter.value());
    }
    return cycle -> digest(figures.stream().mapToLong(figure -> figure.applyAsLong(cycle)));
  }

  /** A saved state's cycles, with those of any state that has been split off from it since. */
  private static LongUnaryOperator cyclesIn(@Nullable Part part, String name, Set<String> saved) {
    if (part == null || part.states().stream().noneMatch(state -> state.name().equals(name))) {
      return cycle -> LOST;
    }
    List<State> states =
        part.states().stream()
            .filter(
                state ->
                    name.equals(
                        saved.contains(state.name())
                            ? state.name()
                            : SavedFormat.formerState(state.name()).orElse("")))
            .toList();
    return cycle -> states.stream().mapToLong(state -> part.cyclesIn(state, cycle)).sum();
  }

  private static String digest(LongStream figures) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    figures.forEachOrdered(hasher::putLong);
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
    LongStream.Builder figures = LongStream.builder();
    for (Part part : simulation.parts()) {
      part.states().forEach(state -> figures.add(part.cyclesIn(state, cycle)));
    }
    simulation.counters().forEach(counter -> figures.add(counter.value()));
    digests.put(cycle, digest(figures.build()));
  }
}
