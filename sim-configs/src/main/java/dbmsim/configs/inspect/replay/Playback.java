package dbmsim.configs.inspect.replay;

import com.google.common.collect.ImmutableList;
import com.google.common.math.LongMath;
import dbmsim.configs.run.Execution;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.SignalGlobs;
import dbmsim.core.trace.Window;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a saved run. It is verified if the run finished, and may stall if it did not. */
public final class Playback {
  private final Execution execution;
  private final @Nullable Verifier verifier;
  private @Nullable String stall;

  Playback(Execution execution, @Nullable Verifier verifier) {
    this.execution = execution;
    this.verifier = verifier;
    if (verifier != null) {
      execution.add(verifier);
    }
  }

  public Execution execution() {
    return execution;
  }

  public ImmutableList<Probe> signals(List<String> globs) {
    return SignalGlobs.select(execution.simulation().signals(), globs);
  }

  /** The diagnosis, once the pass has met the stall that ended the run. */
  public Optional<String> stall() {
    return Optional.ofNullable(stall);
  }

  public void advanceTo(long end) {
    play(() -> execution.advanceTo(end));
  }

  /**
   * Plays so many cycles from the next event on, so that idle time is free, but not past {@code
   * end}.
   */
  public void advanceBySlice(long cycles, long end) {
    advanceTo(
        Math.min(end, LongMath.saturatedAdd(execution.simulation().kernel().nextDue(), cycles)));
  }

  /** The first cycle that is not complete. A run's last instant has changes of its own. */
  public long simulated() {
    return execution.cycle() + (execution.isOver() ? 1 : 0);
  }

  /** Plays all that is left. {@code afterSlice} is called now and then, and may throw to stop. */
  public void finish(Consumer<Execution> afterSlice) {
    play(() -> execution.advanceTo(Kernel.NEVER, afterSlice));
  }

  /** Traces the window, and calls {@code afterSlice} now and then. */
  public void trace(Window window, List<Probe> signals, TraceSink sink, Runnable afterSlice) {
    play(() -> execution.trace(window, signals, sink, unused -> afterSlice.run()));
  }

  /** Goes on to the next checkpoint, since only that vouches for the cycles since the last. */
  public void confirm() {
    if (verifier != null) {
      advanceTo(verifier.horizon());
    }
  }

  private void play(Runnable steps) {
    try {
      steps.run();
    } catch (StalledException e) {
      if (verifier != null) {
        throw verifier.changed(
            "the run finished, but the replay stalls at cycle " + execution.cycle());
      }
      stall = e.getMessage();
    }
    if (verifier != null && execution.isOver()) {
      verifier.checkEnd();
    }
  }
}
