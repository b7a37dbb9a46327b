package dbmsim.configs.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.Uninterruptibles;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.workload.LoadedQuery;
import dbmsim.configs.input.workload.Workload;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.query.Query;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** A workload's data and its right answer. Runs only read them, so several can share one. */
public final class Dataset {
  private final ImmutableList<InputFile> inputs;
  private final Query query;
  private final FutureTask<ExpectedResult> expected;
  private final AtomicBoolean started = new AtomicBoolean();
  private final Queue<String> hints = new ConcurrentLinkedQueue<>();
  private final Consumer<String> warnings;

  /** Reads or generates the relations. */
  public Dataset(Workload workload, Consumer<String> warnings) {
    inputs = workload.inputs();
    this.warnings = warnings;
    LoadedQuery loaded = workload.loadData(warnings);
    query = loaded.query();
    Consumer<String> later = hints::add;
    expected = new FutureTask<>(() -> loaded.evaluate(later));
  }

  /** The files as they were when the data was read. */
  public ImmutableList<InputFile> inputs() {
    return inputs;
  }

  Query query() {
    return query;
  }

  /** The right answer is worked out on another core while the first machine runs. */
  void startReference() {
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(expected, "dbmsim-reference");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Throws if the reference has refused the query by now, which spares the machine the rest. */
  void checkReference() {
    if (expected.isDone()) {
      awaitReference();
    }
  }

  /** Passes on what the reference noticed, once however many runs share the data. */
  void giveHints() {
    for (String hint = hints.poll(); hint != null; hint = hints.poll()) {
      warnings.accept(hint);
    }
  }

  ExpectedResult awaitReference() {
    expected.run(); // Does nothing unless the thread has yet to begin, or never could.
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(expected));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
