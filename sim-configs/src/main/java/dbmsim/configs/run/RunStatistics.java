package dbmsim.configs.run;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import dbmsim.configs.report.Bottleneck;
import dbmsim.configs.report.Operator;
import dbmsim.configs.report.Usage;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Part;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.relation.Digits;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The figures of a finished run, as in {@code stats.json}. Maps keep the machine's own order.
 *
 * @param model the {@link ModelDigest} of the build that made it, or empty for release 1.0.0
 * @param storedBytes the size of the relations that the query reads, or 0 for release 1.0.0
 * @param phases cycles by phase, which sum to {@code cycles}
 * @param operators the plan, from its root down; empty if the machine keeps no such count
 * @param stats each statistic by its dotted name
 * @param time each part's cycles by state, which sum to {@code cycles}
 * @param stateKinds whether each state of each part is idle, busy or waiting
 * @param functions the cycles of each processor that executes a program, by function
 * @param checkpoints digests by cycle, against which a replay is verified
 */
public record RunStatistics(
    String machine,
    String workload,
    String model,
    BigDecimal clockHz,
    long cycles,
    long storedBytes,
    Result result,
    ImmutableMap<String, Long> phases,
    ImmutableList<Operator> operators,
    ImmutableMap<String, Stat> stats,
    ImmutableMap<String, ImmutableMap<String, Long>> time,
    ImmutableMap<String, ImmutableMap<String, State.Kind>> stateKinds,
    ImmutableMap<String, ImmutableMap<String, Long>> functions,
    ImmutableSortedMap<Long, String> checkpoints) {

  /** The size of the result, and how it compares with the reference evaluator's. */
  public record Result(long rows, long missing, long extra) {
    public boolean verified() {
      return missing == 0 && extra == 0;
    }
  }

  /** One statistic. */
  public record Stat(long value, String unit, String description) {}

  static RunStatistics of(
      RunSpec spec, Execution execution, Checkpoints checkpoints, Result result) {
    long cycles = execution.cycle();
    Simulation simulation = execution.simulation();
    long load = execution.machine().loadCycles();
    return new RunStatistics(
        spec.machine().name(),
        spec.workload().name(),
        ModelDigest.with(spec.plugins()),
        hertz(simulation.clock()),
        cycles,
        execution.storedBytes(),
        result,
        ImmutableMap.of("load", load, "operate", cycles - load),
        execution.operators(),
        counters(simulation),
        byState(simulation, (part, state) -> part.cyclesIn(state, cycles)),
        byState(simulation, (part, state) -> state.kind()),
        simulation.profiles(),
        checkpoints.finish(cycles));
  }

  /** For a program on a bare processor, which has no phases, rows or checkpoints. */
  static RunStatistics ofBare(String program, Simulation simulation) {
    long cycles = simulation.kernel().now();
    return new RunStatistics(
        "mc68030",
        program,
        ModelDigest.current(),
        hertz(simulation.clock()),
        cycles,
        0,
        new Result(0, 0, 0),
        ImmutableMap.of(),
        ImmutableList.of(),
        counters(simulation),
        byState(simulation, (part, state) -> part.cyclesIn(state, cycles)),
        byState(simulation, (part, state) -> state.kind()),
        simulation.profiles(),
        ImmutableSortedMap.of());
  }

  private static ImmutableMap<String, Stat> counters(Simulation simulation) {
    ImmutableMap.Builder<String, Stat> stats = ImmutableMap.builder();
    for (Counter counter : simulation.counters()) {
      stats.put(counter.name(), new Stat(counter.value(), counter.unit(), counter.description()));
    }
    return stats.buildOrThrow();
  }

  /** Reads a {@code stats.json}. */
  public static RunStatistics read(Path file) {
    return StatisticsJson.read(file);
  }

  /** The simulated time. */
  public double seconds() {
    return cycles / clockHz.doubleValue();
  }

  /** The value of a statistic, such as {@code dbcp0.tuples_read}. */
  public long value(String name) {
    return stat(name).value();
  }

  public Stat stat(String name) {
    return find(stats, "statistic", name);
  }

  /** The cycles that a part spent in a state. */
  public long cyclesIn(String part, String state) {
    return find(find(time, "part", part), "state", state);
  }

  /** The cycles that a part spent in all its states of one kind. */
  public long cyclesIn(String part, State.Kind kind) {
    return find(stateKinds, "part", part).entrySet().stream()
        .filter(state -> state.getValue() == kind)
        .mapToLong(state -> cyclesIn(part, state.getKey()))
        .sum();
  }

  /** The part that was busy longest. */
  public Bottleneck bottleneck() {
    List<Usage> parts = new ArrayList<>();
    stateKinds.forEach(
        (part, kinds) -> {
          List<Usage.Share> shares = new ArrayList<>();
          kinds.forEach(
              (state, kind) -> shares.add(new Usage.Share(state, kind, cyclesIn(part, state))));
          parts.add(new Usage(part, shares));
        });
    return Bottleneck.of(parts, cycles);
  }

  private static <T> T find(Map<String, T> known, String what, String name) {
    T found = known.get(name);
    if (found == null) {
      throw new BadInputException(
          "there is no " + what + " '" + name + "'. " + Suggestions.hint(name, known.keySet()));
    }
    return found;
  }

  private static <T> ImmutableMap<String, ImmutableMap<String, T>> byState(
      Simulation simulation, BiFunction<Part, State, T> figure) {
    ImmutableMap.Builder<String, ImmutableMap<String, T>> parts = ImmutableMap.builder();
    for (Part part : simulation.parts()) {
      ImmutableMap.Builder<String, T> states = ImmutableMap.builder();
      part.states().forEach(state -> states.put(state.name(), figure.apply(part, state)));
      parts.put(part.name(), states.buildOrThrow());
    }
    return parts.buildOrThrow();
  }

  private static BigDecimal hertz(Frequency clock) {
    Rational exact = clock.base();
    return new BigDecimal(
        Digits.text(
            new BigDecimal(exact.numerator())
                .divide(new BigDecimal(exact.denominator()), MathContext.DECIMAL64)));
  }
}
