package dbmsim.configs.inspect.live;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The work for one request. It tells how far it has replayed, and learns there if it must stop. */
final class Job {
  private final BooleanSupplier unwanted;
  private volatile long cycle;
  private volatile long target;

  Job(BooleanSupplier unwanted) {
    this.unwanted = unwanted;
  }

  /** Notes that a replay is at {@code cycle}, on its way to {@code target}. */
  void reached(long cycle, long target) {
    this.cycle = cycle;
    this.target = target;
    check();
  }

  /** Throws {@link CancellationException} if the answer is no longer wanted. */
  void check() {
    if (unwanted.getAsBoolean()) {
      throw new CancellationException("cancelled");
    }
  }

  LiveRun.Progress progress() {
    return new LiveRun.Progress(true, cycle, target);
  }
}
