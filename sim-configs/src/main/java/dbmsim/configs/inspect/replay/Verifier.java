package dbmsim.configs.inspect.replay;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.math.LongMath;
import dbmsim.configs.run.Checkpoints;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.BadInputException;
import dbmsim.core.model.Sampler;
import java.nio.file.Path;
import java.util.function.LongFunction;

/** Holds a replay against the checkpoints of the run that it repeats. */
final class Verifier implements Sampler {
  private final Path folder;
  private final Execution execution;
  private final long cycles;
  private final ImmutableSortedMap<Long, String> digests;
  private final LongFunction<String> digestAt;
  private long agreed;

  Verifier(Path folder, RunStatistics saved, Execution execution) {
    this.folder = folder;
    this.execution = execution;
    cycles = saved.cycles();
    digests = saved.checkpoints();
    digestAt = Checkpoints.digestsAs(saved, execution.simulation());
    if (!digests.isEmpty() && digests.lastKey() != cycles) {
      throw changed(
          "it has " + cycles + " cycles, but its checkpoints end at " + digests.lastKey());
    }
  }

  /** The next checkpoint, or else the first cycle at which the run must be over. */
  @Override
  public long nextCycle() {
    Long next = digests.higherKey(agreed);
    return next == null || next == cycles ? LongMath.saturatedAdd(cycles, 1) : next;
  }

  @Override
  public void sample() {
    if (execution.cycle() > cycles) {
      throw changed("the run ended at cycle " + cycles + ", but the replay goes on");
    }
    compare();
  }

  /** The cycle up to which a replay must go for all that it has simulated to be verified. */
  long horizon() {
    return agreed == execution.cycle() ? agreed : nextCycle();
  }

  void checkEnd() {
    if (execution.cycle() != cycles) {
      throw changed("the run took " + cycles + " cycles, but the replay " + execution.cycle());
    }
    compare();
  }

  BadInputException changed(String evidence) {
    Path run = folder.resolve(RunFolder.RUN);
    return new DepartureException(
        folder.resolve(RunFolder.STATS)
            + ": the model now gives other cycles: "
            + evidence
            + ". Either dbmsim or the run's files have changed. To run it anew: dbmsim run "
            + run);
  }

  private void compare() {
    long cycle = execution.cycle();
    String saved = digests.get(cycle);
    if (saved != null && !saved.equals(digestAt.apply(cycle))) {
      throw changed("the replay departs from the run between cycles " + agreed + " and " + cycle);
    }
    agreed = cycle;
  }
}
