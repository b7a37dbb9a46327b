package dbmsim.api;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.run.RunStatistics.Stat;
import dbmsim.core.model.State;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a finished run, as in {@code stats.json}. Maps keep the machine's own order and
 * cannot be changed. An unknown name throws {@link dbmsim.core.BadInputException}.
 */
public final class Statistics {
  private final RunStatistics run;

  Statistics(RunStatistics run) {
    this.run = run;
  }

  /** Reads a {@code stats.json} of this or an earlier release. */
  public static Statistics read(Path file) {
    return new Statistics(RunStatistics.read(file));
  }

  public String machine() {
    return run.machine();
  }

  public String workload() {
    return run.workload();
  }

  public BigDecimal clockHz() {
    return run.clockHz();
  }

  public long cycles() {
    return run.cycles();
  }

  /** The simulated time. */
  public double seconds() {
    return run.seconds();
  }

  /** The number of rows in the result. */
  public long rows() {
    return run.result().rows();
  }

  /** Whether the result was that of the reference evaluator. */
  public boolean verified() {
    return run.result().verified();
  }

  /** The cycles of {@code load} and {@code operate}, which sum to {@link #cycles}. */
  public Map<String, Long> phases() {
    return run.phases();
  }

  /** Every statistic by its dotted name. */
  public Map<String, Long> values() {
    return ImmutableMap.copyOf(Maps.transformValues(run.stats(), Stat::value));
  }

  /** The value of a statistic, such as {@code dbcp0.tuples_read}. */
  public long value(String name) {
    return run.value(name);
  }

  public String unit(String name) {
    return run.stat(name).unit();
  }

  public String description(String name) {
    return run.stat(name).description();
  }

  /** Each part's cycles by state, which sum to {@link #cycles} for every part. */
  public Map<String, Map<String, Long>> time() {
    return ImmutableMap.copyOf(run.time());
  }

  /** The cycles that a part spent in a state. */
  public long cyclesIn(String part, String state) {
    return run.cyclesIn(part, state);
  }

  /** The cycles in which a part worked. */
  public long busyCycles(String part) {
    return run.cyclesIn(part, State.Kind.BUSY);
  }

  /** The cycles in which a part had work, but waited for another. */
  public long waitingCycles(String part) {
    return run.cyclesIn(part, State.Kind.WAITING);
  }

  /** The part that was busy longest, unless none ever was. */
  public Optional<String> bottleneck() {
    return Optional.of(run.bottleneck().part()).filter(part -> !part.isEmpty());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Statistics that && run.equals(that.run);
  }

  @Override
  public int hashCode() {
    return run.hashCode();
  }

  @Override
  public String toString() {
    return machine() + " on " + workload() + ": " + cycles() + " cycles, " + rows() + " rows";
  }
}
