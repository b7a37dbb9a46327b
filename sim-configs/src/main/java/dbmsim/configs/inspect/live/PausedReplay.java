package dbmsim.configs.inspect.live;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import dbmsim.configs.inspect.replay.Playback;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.run.Execution;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.signal.Tracer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A replay that waits where it was left, and starts again only for a cycle that it has passed. One
 * job at a time may use it.
 */
final class PausedReplay {
  /** The cycles between two looks at the job. */
  private static final long SLICE = 1 << 13;

  /** The same while recording, which bounds how far a stretch outgrows its size. */
  private static final long RECORDED_SLICE = 1 << 8;

  private static final long PATIENCE_MILLIS = 20;

  private final Replay replay;
  private final ReentrantLock lock = new ReentrantLock(true);
  private @Nullable Playback playback;

  PausedReplay(Replay replay) {
    this.replay = replay;
  }

  /** Does {@code work} once no other job uses this replay. The methods below are for such work. */
  <T> T use(Job job, Supplier<T> work) {
    while (!Uninterruptibles.tryLockUninterruptibly(lock, Duration.ofMillis(PATIENCE_MILLIS))) {
      job.check();
    }
    try {
      job.check();
      return work.get();
    } catch (CancellationException betweenSlices) {
      throw betweenSlices;
    } catch (RuntimeException | Error e) {
      // The machine may have stopped in the middle of a cycle.
      discard();
      throw e;
    } finally {
      lock.unlock();
    }
  }

  boolean isAwaited() {
    return lock.hasQueuedThreads();
  }

  /** Frees the machine's memory. */
  void discard() {
    playback = null;
  }

  /** Makes sure that {@code cycle} is still to come, and gives the first that is. */
  long rewindFor(long cycle) {
    if (playback == null || execution().isOver() || execution().cycle() > cycle) {
      discard();
      playback = replay.start();
    }
    return execution().cycle();
  }

  Execution execution() {
    return playback().execution();
  }

  /** Simulates the cycles before {@code end}, on the job's way to {@code target}. */
  void advanceTo(long end, long target, Job job) {
    while (!execution().isOver() && execution().cycle() < end) {
      job.reached(execution().cycle(), target);
      playback().advanceBySlice(SLICE, end);
    }
  }

  /** Records from here until the stretch has {@code bytes}, or up to {@code end}. */
  Stretch record(Layout layout, long bytes, long end) {
    Stretch.Writer writer = new Stretch.Writer(layout, execution().cycle());
    Tracer tracer = open(execution().simulation().signals(), writer);
    do {
      playback().advanceBySlice(RECORDED_SLICE, end);
      tracer.flush(simulated());
    } while (simulated() < end && !execution().isOver() && !writer.holds(bytes));
    tracer.close(simulated());
    return writer.finish(simulated());
  }

  /**
   * Traces a few signals from here up to {@code end}, or a little past where {@code done} holds.
   */
  void trace(List<Probe> watched, TraceSink sink, long end, BooleanSupplier done, Job job) {
    Map<String, Probe> own = Maps.uniqueIndex(execution().simulation().signals(), Probe::name);
    Tracer tracer =
        open(watched.stream().map(signal -> requireNonNull(own.get(signal.name()))).toList(), sink);
    try {
      while (simulated() < end && !execution().isOver() && !done.getAsBoolean()) {
        job.reached(execution().cycle(), end);
        playback().advanceBySlice(SLICE, end);
        tracer.flush(simulated());
      }
    } finally {
      tracer.close(simulated());
    }
  }

  private Tracer open(List<Probe> signals, TraceSink sink) {
    return Tracer.open(execution().simulation().kernel(), signals, sink, execution().cycle());
  }

  private Playback playback() {
    return requireNonNull(playback);
  }

  private long simulated() {
    return playback().simulated();
  }
}
