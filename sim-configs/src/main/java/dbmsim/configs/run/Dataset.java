package dbmsim.configs.run;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.workload.LoadedQuery;
import dbmsim.configs.input.workload.Workload;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.query.Query;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** A workload's data and its right answer. Runs only read them, so several can share one. */
public final class Dataset {
  private final ImmutableList<InputFile> inputs;
  private final Query query;
  private final Background<ExpectedResult> expected;
  private final Queue<String> hints = new ConcurrentLinkedQueue<>();
  private final Consumer<String> warnings;

  /** Reads or generates the relations. */
  public Dataset(Workload workload, Consumer<String> warnings) {
    inputs = workload.inputs();
    this.warnings = warnings;
    LoadedQuery loaded = workload.loadData(warnings);
    query = loaded.query();
    Consumer<String> later = hints::add;
    expected = new Background<>("reference", () -> loaded.evaluate(later));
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
    expected.start();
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
    return expected.await();
  }
}
