package dbmsim.configs.inspect.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dbmsim.configs.run.Execution;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Probe;
import dbmsim.core.trace.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The first cycle in which two runs differ in a signal that both have, or in which only one ends.
 *
 * @param signals those that differ at the end of the cycle; none if a run has merely ended
 * @param before the latest changes that the runs share
 * @param afterA the first run's changes from that cycle on
 * @param afterB the second run's
 */
public record Parting(
    long cycle,
    List<Difference> signals,
    List<Change> before,
    List<Change> afterA,
    List<Change> afterB) {

  /** Replays both runs up to where they part. {@code context} counts cycles with a change. */
  static Optional<Parting> find(Playback a, Playback b, List<String> names, int context) {
    Side left = new Side(a, names);
    Side right = new Side(b, names);
    Queue<List<Change>> shared = EvictingQueue.create(context);
    while (true) {
      long cycle = Math.min(left.changes.nextCycle(), right.changes.nextCycle());
      long end = Math.min(left.end(), right.end());
      if (cycle > end) {
        return left.end() == right.end()
            ? Optional.empty()
            : Optional.of(of(end, List.of(), shared, left.next(context), right.next(context)));
      }
      List<Change> fromA = left.apply(cycle);
      List<Change> fromB = right.apply(cycle);
      if (!left.agrees(right, fromA) || !left.agrees(right, fromB)) {
        fromA.addAll(left.next(context));
        fromB.addAll(right.next(context));
        return Optional.of(of(cycle, left.differences(right), shared, fromA, fromB));
      } else if (cycle > 0) {
        shared.add(fromA);
      }
    }
  }

  private static Parting of(
      long cycle,
      List<Difference> signals,
      Queue<List<Change>> shared,
      List<Change> a,
      List<Change> b) {
    return new Parting(cycle, signals, ImmutableList.copyOf(Iterables.concat(shared)), a, b);
  }

  /** One of the runs, with each signal's latest change. */
  private static final class Side {
    private final Execution execution;
    private final Changes changes;
    private final Change[] latest;

    Side(Playback playback, List<String> names) {
      Map<String, Probe> byName =
          Maps.uniqueIndex(playback.execution().simulation().signals(), Probe::name);
      List<Probe> signals = names.stream().map(name -> requireNonNull(byName.get(name))).toList();
      execution = playback.execution();
      changes = new Changes(playback, signals, Window.ALL);
      latest = new Change[names.size()];
    }

    long end() {
      return execution.isOver() ? execution.cycle() : Kernel.NEVER;
    }

    List<Change> apply(long cycle) {
      List<Change> taken = changes.take(cycle);
      taken.forEach(change -> latest[change.index()] = change);
      return taken;
    }

    List<Change> next(int cycles) {
      List<Change> taken = new ArrayList<>();
      for (int i = 0; i < cycles && changes.nextCycle() != Kernel.NEVER; i++) {
        taken.addAll(changes.take(changes.nextCycle()));
      }
      return taken;
    }

    boolean agrees(Side other, List<Change> changed) {
      for (Change change : changed) {
        if (!latest[change.index()].hasValueOf(other.latest[change.index()])) {
          return false;
        }
      }
      return true;
    }

    List<Difference> differences(Side other) {
      return IntStream.range(0, latest.length)
          .filter(i -> !latest[i].hasValueOf(other.latest[i]))
          .mapToObj(i -> new Difference(latest[i].name(), latest[i].text(), other.latest[i].text()))
          .toList();
    }
  }
}
