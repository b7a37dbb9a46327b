package dbmsim.configs.inspect.live;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.Comparator;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The requests that are being answered, and the work that is done between them. */
final class Jobs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

  private final Deque<Job> active = new ConcurrentLinkedDeque<>();
  private final AtomicLong cancellations = new AtomicLong();
  private final AtomicBoolean due = new AtomicBoolean();
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("dbmsim-read-ahead").build());
  private volatile boolean closed;

  <T> T run(Function<Job, T> work) {
    Job job = new Job(cancelledFromNow());
    active.add(job);
    try {
      return work.apply(job);
    } finally {
      active.remove(job);
    }
  }

  /** Has {@code chore} done soon, unless it is waiting to be done already. */
  synchronized void later(Consumer<BooleanSupplier> chore) {
    if (!closed && !due.getAndSet(true)) {
      background.execute(
          () -> {
            due.set(false);
            try {
              chore.accept(cancelledFromNow());
            } catch (CancellationException gaveWay) {
              LOG.trace("reading ahead gave way", gaveWay);
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
              // A request for these cycles meets the same failure, and reports it.
              LOG.debug("reading ahead failed", e);
            }
          });
    }
  }

  /** That of the job with the most cycles left to replay. */
  LiveRun.Progress progress() {
    return active.stream()
        .map(Job::progress)
        .max(Comparator.comparingLong(progress -> progress.target() - progress.cycle()))
        .orElse(new LiveRun.Progress(false, 0, 0));
  }

  void cancel() {
    cancellations.incrementAndGet();
  }

  @Override
  public synchronized void close() {
    closed = true;
    background.shutdownNow();
  }

  private BooleanSupplier cancelledFromNow() {
    long before = cancellations.get();
    return () -> closed || cancellations.get() != before;
  }
}
