package dbmsim.configs.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.Uninterruptibles;
import dbmsim.configs.io.InputFile;
import dbmsim.configs.workload.Workload;
import dbmsim.core.query.Query;
import dbmsim.core.reference.ExpectedResult;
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

  /** Reads or generates the relations. */
  public Dataset(Workload workload, Consumer<String> warnings) {
    inputs = workload.inputs();
    Query loaded = workload.query(warnings);
    query = loaded;
    expected = new FutureTask<>(() -> ExpectedResult.of(loaded));
  }

  /** The files as they were when the data was read. */
  ImmutableList<InputFile> inputs() {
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
