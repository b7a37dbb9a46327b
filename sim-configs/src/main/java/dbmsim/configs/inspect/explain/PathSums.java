package dbmsim.configs.inspect.explain;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableLongArray;
import dbmsim.core.kernel.Ledger;
import dbmsim.core.kernel.Reason;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path's cycles by phase and reason, and the reason that holds most of each bin of time. */
final class PathSums implements Ledger {
  static final int MOST_BINS = 1000;

  /** What all paths of a run share. Reasons are numbered as they are met. */
  private record Frame(
      ImmutableLongArray phaseEnds,
      long cycles,
      long binCycles,
      List<Reason> reasons,
      IdentityHashMap<Reason, Integer> numbers) {
    int numberOf(Reason reason) {
      return numbers.computeIfAbsent(
          reason,
          unused -> {
            reasons.add(reason);
            return reasons.size() - 1;
          });
    }
  }

  /** Neighbouring bins with one reason. Copies share the list, which runs backwards. */
  private record Bins(@Nullable Bins before, Reason reason, long end) {}

  private final Frame frame;

  /** A row for each phase, and a last one for the open bin. Columns are the reasons' numbers. */
  private final long[][] sums;

  private @Nullable Bins closed;
  private int phase;
  private long reached;
  private long binEnd;

  /** The empty path of a run whose phases, one after another, take so many cycles. */
  PathSums(List<Long> phases) {
    long[] ends = phases.stream().mapToLong(Long::longValue).toArray();
    for (int n = 1; n < ends.length; n++) {
      ends[n] += ends[n - 1];
    }
    long cycles = ends[ends.length - 1];
    binEnd = Math.max(1, LongMath.divide(cycles, MOST_BINS, RoundingMode.CEILING));
    frame =
        new Frame(
            ImmutableLongArray.copyOf(ends),
            cycles,
            binEnd,
            new ArrayList<>(),
            new IdentityHashMap<>());
    sums = new long[ends.length + 1][0];
  }

  private PathSums(PathSums original) {
    frame = original.frame;
    sums = Arrays.stream(original.sums).map(long[]::clone).toArray(long[][]::new);
    closed = original.closed;
    phase = original.phase;
    reached = original.reached;
    binEnd = original.binEnd;
  }

  @Override
  public PathSums copy() {
    return new PathSums(this);
  }

  /** Cycles beyond the run's are left out. A replay that has any is refused by its verifier. */
  @Override
  public void add(Reason reason, long end) {
    int number = frame.numberOf(reason);
    while (reached < Math.min(end, frame.cycles)) {
      while (frame.phaseEnds.get(phase) <= reached) {
        phase++;
      }
      long stop = Math.min(end, Math.min(binEnd, frame.phaseEnds.get(phase)));
      count(phase, number, stop - reached);
      count(sums.length - 1, number, stop - reached);
      reached = stop;
      if (reached == binEnd || reached == frame.cycles) {
        closeBin();
      }
    }
  }

  ImmutableMap<Reason, Long> inPhase(int number) {
    ImmutableMap.Builder<Reason, Long> cycles = ImmutableMap.builder();
    for (int n = 0; n < sums[number].length; n++) {
      if (sums[number][n] > 0) {
        cycles.put(frame.reasons.get(n), sums[number][n]);
      }
    }
    return cycles.buildOrThrow();
  }

  ImmutableList<CriticalPath.Stretch> overlay() {
    ImmutableList.Builder<CriticalPath.Stretch> backwards = ImmutableList.builder();
    for (Bins bins = closed; bins != null; bins = bins.before) {
      long from = bins.before == null ? 0 : bins.before.end;
      backwards.add(
          new CriticalPath.Stretch(from, bins.end, bins.reason.part(), bins.reason.name()));
    }
    return backwards.build().reverse();
  }

  private void count(int row, int number, long cycles) {
    if (number >= sums[row].length) {
      sums[row] = Arrays.copyOf(sums[row], frame.reasons.size());
    }
    sums[row][number] += cycles;
  }

  private void closeBin() {
    long[] bin = sums[sums.length - 1];
    int most = 0;
    for (int n = 1; n < bin.length; n++) {
      most = bin[n] > bin[most] ? n : most;
    }
    Reason reason = frame.reasons.get(most);
    closed =
        new Bins(
            closed != null && closed.reason == reason ? closed.before : closed, reason, reached);
    Arrays.fill(bin, 0);
    binEnd += frame.binCycles;
  }
}
