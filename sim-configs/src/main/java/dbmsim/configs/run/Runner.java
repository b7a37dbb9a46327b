package dbmsim.configs.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dbmsim.configs.input.csv.CsvWriter;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.report.Report;
import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.oracle.Verification;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.Extent;
import dbmsim.core.trace.GtkWaveView;
import dbmsim.core.trace.Relay;
import dbmsim.core.trace.SignalGlobs;
import dbmsim.core.trace.Tee;
import dbmsim.core.trace.VcdWriter;
import dbmsim.core.trace.Window;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Carries out a run from start to finish, and verifies its result. */
public final class Runner {

  /** The cycles with a change that the report shows of the operate phase. */
  private static final long OPERATE_CHANGES = 5_000;

  private final Extent traced = new Extent();
  private final RunSpec spec;
  private final Consumer<Execution> observer;
  private final Consumer<String> warnings;
  private final Execution execution;
  private final Checkpoints checkpoints;
  private final Dataset data;

  /** A machine may have to read its result back from simulated memory, so it is asked once. */
  private final Supplier<Relation> result;

  private Runner(
      RunSpec spec, Dataset data, Consumer<Execution> observer, Consumer<String> warnings) {
    this.warnings = warnings;
    this.spec = spec;
    this.observer = observer.andThen(unused -> data.checkReference());
    this.data = data;
    execution = Execution.of(spec, data.query());
    checkpoints = new Checkpoints(execution.simulation());
    execution.add(checkpoints);
    result = Suppliers.memoize(execution.machine()::result);
  }

  /** Runs without tracing and without writing a file. */
  public static Outcome inMemory(RunSpec spec, Consumer<String> warnings) {
    return inMemory(spec, new Dataset(spec.workload(), warnings), execution -> {});
  }

  /** The same, with the data of the spec's workload loaded already. */
  public static Outcome inMemory(RunSpec spec, Dataset data, Consumer<Execution> observer) {
    // A runner's own warnings are all about files.
    Runner runner = new Runner(spec, data, observer, warning -> {});
    data.startReference();
    return runner.outcome(runner.finish().await());
  }

  /**
   * Runs and writes the run's files. They appear in {@code folder} only once all are complete.
   *
   * @param observer called between slices of the simulation
   * @param warnings told what the user should know about the inputs and the files
   * @throws StalledException after keeping the trace, at a place that the message names
   */
  public static Outcome toFolder(
      RunSpec spec, Path folder, Consumer<Execution> observer, Consumer<String> warnings) {
    return toFolder(spec, new Dataset(spec.workload(), warnings), folder, observer, warnings);
  }

  /** The same, with the data of the spec's workload loaded already. */
  public static Outcome toFolder(
      RunSpec spec,
      Dataset data,
      Path folder,
      Consumer<Execution> observer,
      Consumer<String> warnings) {
    List<InputFile> inputs =
        ImmutableSet.copyOf(Iterables.concat(spec.machine().inputs(), data.inputs())).asList();
    Runner runner = new Runner(spec, data, observer, warnings);
    ImmutableList<Probe> signals =
        SignalGlobs.select(runner.execution.simulation().signals(), spec.options().signals());
    try (RunFolder files = RunFolder.open(folder, Lists.transform(inputs, InputFile::path))) {
      Files.writeString(files.staged(RunFolder.RUN), RunFile.write(spec, inputs));
      return runner.record(signals, files);
    } catch (IOException e) {
      throw RunFolder.unwritable(folder, e);
    } catch (UncheckedIOException e) {
      throw RunFolder.unwritable(folder, requireNonNull(e.getCause()));
    }
  }

  private Outcome record(List<Probe> signals, RunFolder folder) throws IOException {
    data.startReference();
    Report report = Report.ofWholeRun(execution.simulation());
    execution.add(report.sampler());
    Background<Verification> verification;
    try {
      trace(signals, folder, report.waveform());
      traceOperatePhase(signals, report.operateWaveform());
      verification = finish();
    } catch (StalledException stall) {
      throw new StalledException(stall.getMessage() + "\n" + afterStall(folder.keepStalled()));
    }

    verification.start();
    Window window = spec.options().trace();
    if (window.from() > execution.cycle()) {
      warnings.accept(
          "there is no trace: the run ended at cycle "
              + execution.cycle()
              + ", before the window "
              + window
              + ".");
    }
    writeResult(folder.staged(RunFolder.RESULT));
    Outcome outcome = outcome(verification.await());
    Files.writeString(
        folder.staged(RunFolder.REPORT),
        report.page(
            spec.subject("", Optional.of(outcome.statistics())),
            execution.cycle(),
            outcome.notes(),
            Optional.of(outcome.result())));
    Files.writeString(folder.staged(RunFolder.STATS), StatisticsJson.write(outcome.statistics()));
    return new Outcome(
        outcome.result(), outcome.statistics(), outcome.notes(), traced.window(), folder.commit());
  }

  private void trace(List<Probe> signals, RunFolder folder, TraceSink waveform) throws IOException {
    Window window = spec.options().trace();
    simulate(() -> execution.advanceTo(window.from(), observer));
    if (!window.isEmpty() && !execution.isOver()) {
      try (OutputStream out = Files.newOutputStream(folder.staged(RunFolder.TRACE))) {
        TraceSink vcd = new Relay(new VcdWriter(out, execution.simulation().clock()));
        TraceSink sinks = new Tee(new Tee(vcd, waveform), traced);
        simulate(() -> execution.trace(window, signals, sinks, observer));
      } catch (StalledException stall) {
        writeView(signals, folder);
        throw stall;
      }
      writeView(signals, folder);
    }
  }

  private void writeView(List<Probe> signals, RunFolder folder) throws IOException {
    GtkWaveView view = new GtkWaveView(signals);
    Files.writeString(folder.staged(GtkWaveView.NAMES_FILE), view.names());
    Files.writeString(
        folder.staged(GtkWaveView.FILE),
        view.text(RunFolder.TRACE, execution.simulation().clock(), traced.window()));
  }

  /**
   * A window that counts changes may be used up by the load phase, so the report gets a second. A
   * machine without a load phase needs none.
   */
  private void traceOperatePhase(List<Probe> signals, TraceSink waveform) {
    if (spec.options().trace().countsChanges()) {
      simulate(
          () -> {
            execution.advanceUntil(() -> execution.machine().loadCycles() > 0, observer);
            Window window = Window.ofChanges(execution.cycle(), OPERATE_CHANGES);
            execution.trace(window, signals, waveform, observer);
          });
    }
  }

  /** The reference's refusal comes before the machine's, whichever thread is the faster. */
  private void simulate(Runnable stretch) {
    try {
      stretch.run();
    } catch (ParameterException e) {
      data.awaitReference();
      throw spec.machine().locate(e);
    } catch (StalledException e) {
      data.awaitReference();
      throw e;
    }
  }

  /**
   * Simulates to the end. The check of the result is left to do, so that it can overlap its
   * writing.
   */
  private Background<Verification> finish() {
    simulate(() -> execution.advanceTo(Kernel.NEVER, observer));
    Relation result = this.result.get();
    ExpectedResult expected = data.awaitReference();
    data.giveHints();
    return new Background<>("verification", () -> expected.verify(result));
  }

  private Outcome outcome(Verification check) {
    Relation result = this.result.get();
    RunStatistics statistics =
        RunStatistics.of(
            spec,
            execution,
            checkpoints,
            new RunStatistics.Result(result.size(), check.missing(), check.extra()));
    return new Outcome(
        result, statistics, execution.machine().notes(), Window.NONE, ImmutableList.of());
  }

  private void writeResult(Path file) throws IOException {
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file), !spec.options().exactCsv())) {
      csv.write(result.get());
      csv.guardWarning().ifPresent(text -> warnings.accept(RunFolder.RESULT + ": " + text));
    }
  }

  private String afterStall(Path kept) {
    long last = execution.cycle();
    Window window = spec.options().trace();
    if (window.from() <= last && last < window.to() && traced.window().to() == last) {
      return "The trace up to there is " + kept.resolve(RunFolder.TRACE) + ".";
    }
    return "To see the last cycles: dbmsim trace show " + kept;
  }
}
