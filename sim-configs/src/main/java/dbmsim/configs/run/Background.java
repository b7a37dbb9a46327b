package dbmsim.configs.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Work that another core may do. It is done once, at the latest by the thread that needs it. */
final class Background<T> {
  private final String name;
  private final FutureTask<T> task;
  private final AtomicBoolean started = new AtomicBoolean();

  Background(String name, Supplier<T> work) {
    this.name = name;
    task = new FutureTask<>(work::get);
  }

  void start() {
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(task, "dbmsim-" + name);
      thread.setDaemon(true);
      thread.start();
    }
  }

  boolean isDone() {
    return task.isDone();
  }

  /** Gives what the work gave, or throws what it threw. */
  T await() {
    task.run(); // Does nothing unless the thread has yet to begin, or never could.
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
