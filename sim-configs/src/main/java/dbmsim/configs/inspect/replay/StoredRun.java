package dbmsim.configs.inspect.replay;

import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.BadInputException;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.Window;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A run that an earlier release saved, and whose model has been corrected since. It no longer
 * replays, so only the window in its {@code trace.vcd} can be shown.
 */
public final class StoredRun {
  private static final String REASON =
      "this run does not replay: an earlier release saved it, and its model has been corrected or"
          + " its files changed.";

  private final Replay run;
  private final RunStatistics statistics;
  private final Consumer<String> notes;

  StoredRun(Replay run, RunStatistics statistics, Consumer<String> notes) {
    this.run = run;
    this.statistics = statistics;
    this.notes = notes;
  }

  /** Writes the stored part of a window. {@code out} stays open. */
  public void show(
      Window window, List<String> globs, TraceFormat format, boolean exactCsv, OutputStream out)
      throws IOException {
    Path file = run.folder().resolve(RunFolder.TRACE);
    if (!Files.exists(file)) {
      throw refusal("It stored no trace");
    } else if (format == TraceFormat.HTML) {
      throw refusal("Its page is " + run.folder().resolve(RunFolder.REPORT));
    }
    RunSpec spec = run.spec();
    String stored = "It stored only cycles " + spec.options().trace();
    Execution unstarted = run.start().execution();

    TraceSink sink =
        format.open(
            new Scene(
                run.folder(), spec, Optional.of(statistics), unstarted, window, exactCsv, notes),
            out);
    if (!StoredTrace.show(
        file, statistics.clockHz(), unstarted.simulation().signals(), window, globs, sink)) {
      throw refusal(stored);
    }
    notes.accept(REASON + " " + stored + ", from which these are.");
  }

  /** The error for something that the stored window cannot give. */
  public BadInputException refusal(String detail) {
    return new BadInputException(
        "%s: %s %s. To run it anew: dbmsim run %s"
            .formatted(run.folder(), REASON, detail, run.folder().resolve(RunFolder.RUN)));
  }
}
