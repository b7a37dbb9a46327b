package dbmsim.configs.inspect.explain;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingLong;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.inspect.replay.Playback;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.Reason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The chain of work that made a run as long as it was. It covers every cycle once.
 *
 * @param path its cycles by part and state, the largest first
 * @param phases the same within each phase of the run
 * @param parameters those that govern some of it, beginning with those of the largest share
 * @param overlay the run in at most a thousand stretches, without a gap
 */
public record CriticalPath(
    long cycles,
    ImmutableList<Share> path,
    ImmutableList<Phase> phases,
    ImmutableList<Parameter> parameters,
    ImmutableList<Stretch> overlay) {

  /**
   * The path's cycles in one state of one part.
   *
   * @param description a phrase that follows the part's name
   * @param parameters the keys that decide how long the state takes
   */
  public record Share(
      String part,
      String state,
      long cycles,
      String description,
      ImmutableList<String> parameters) {
    /** The part's name with a star for each number, which copies of a device have in common. */
    public String family() {
      return part.replaceAll("\\d+", "*");
    }
  }

  /** The path within a phase, such as the loading of the relations. */
  public record Phase(String name, long cycles, ImmutableList<Share> path) {}

  /**
   * A parameter, with its value in the run.
   *
   * @param cycles those of all shares that it governs, alone or with others
   */
  public record Parameter(String key, String value, long cycles) {}

  /**
   * Cycles from {@code from} up to {@code to}, with the state that holds most of the path there.
   */
  public record Stretch(long from, long to, String part, String state) {}

  /**
   * Replays a run to its end.
   *
   * @param observer is called now and then, and may throw to stop the replay
   * @throws BadInputException if the run stalled, or no longer replays
   */
  public static CriticalPath of(Replay replay, Consumer<Execution> observer) {
    RunStatistics saved = replay.statistics().orElseThrow(() -> unfinished(replay));
    if (saved.phases().values().stream().mapToLong(Long::longValue).sum() != saved.cycles()
        || saved.phases().isEmpty()) {
      throw new BadInputException(
          replay.folder().resolve(RunFolder.STATS) + ": its phases do not add up to its cycles.");
    }
    Playback playback = replay.start();
    Causes causes = playback.execution().simulation().kernel().causes();
    causes.record(new PathSums(saved.phases().values().asList()));
    playback.finish(observer);
    return of((PathSums) causes.sums(), saved.phases(), replay.spec().machine());
  }

  static CriticalPath of(PathSums sums, ImmutableMap<String, Long> lengths, MachineSpec machine) {
    Governors governors = new Governors(machine);
    Map<Reason, Long> whole = new LinkedHashMap<>();
    ImmutableList.Builder<Phase> phases = ImmutableList.builder();
    int number = 0;
    for (Map.Entry<String, Long> phase : lengths.entrySet()) {
      ImmutableMap<Reason, Long> cycles = sums.inPhase(number++);
      cycles.forEach((reason, count) -> whole.merge(reason, count, Long::sum));
      phases.add(new Phase(phase.getKey(), phase.getValue(), shares(cycles, governors)));
    }
    ImmutableList<Share> path = shares(whole, governors);
    return new CriticalPath(
        lengths.values().stream().mapToLong(Long::longValue).sum(),
        path,
        phases.build(),
        parameters(path, governors),
        sums.overlay());
  }

  private static BadInputException unfinished(Replay replay) {
    return new BadInputException(
        replay.folder()
            + ": the run did not finish, so it has no critical path. To see why it stopped:"
            + " dbmsim trace show "
            + replay.folder());
  }

  private static ImmutableList<Share> shares(Map<Reason, Long> cycles, Governors governors) {
    return cycles.entrySet().stream()
        .map(entry -> share(entry.getKey(), entry.getValue(), governors))
        .sorted(
            comparingLong(Share::cycles)
                .reversed()
                .thenComparing(Share::part)
                .thenComparing(Share::state))
        .collect(toImmutableList());
  }

  private static Share share(Reason reason, long cycles, Governors governors) {
    return new Share(
        reason.part(), reason.name(), cycles, reason.description(), governors.keysOf(reason));
  }

  private static ImmutableList<Parameter> parameters(List<Share> path, Governors governors) {
    Map<String, Long> cycles = new LinkedHashMap<>();
    for (Copies copies : Copies.of(path)) {
      for (Share share : copies.shares()) {
        share.parameters().forEach(key -> cycles.merge(key, share.cycles(), Long::sum));
      }
    }
    return cycles.entrySet().stream()
        .map(sum -> new Parameter(sum.getKey(), governors.valueOf(sum.getKey()), sum.getValue()))
        .collect(toImmutableList());
  }
}
