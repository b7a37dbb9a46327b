package dbmsim.configs.inspect.replay;

import com.google.common.math.LongMath;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.run.SavedFormat;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.core.query.Query;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.ValueText;
import dbmsim.core.trace.Window;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A saved run, ready to be simulated again. Finding a window and showing it are separate passes, so
 * that neither has to remember past cycles.
 */
public final class Replay {
  private static final int BUSY_CYCLES_IN_A_GLANCE = 50;
  private static final long CYCLES_BEFORE_A_STALL = 200;

  private final Path folder;
  private final RunSpec spec;
  private final SavedFormat savedFormat;
  private final Optional<RunStatistics> statistics;
  private final Query query;
  private final Consumer<String> notes;

  private Replay(Path folder, RunFile file, Catalog catalog, Consumer<String> notes) {
    this.folder = folder;
    spec = file.spec(List.of(), catalog);
    savedFormat = file.format();
    this.notes = notes;
    statistics =
        Optional.of(folder.resolve(RunFolder.STATS)).filter(Files::exists).map(RunStatistics::read);
    query = spec.workload().query();
  }

  /**
   * Opens the run in a folder, which may also be named by its {@code run.yaml}.
   *
   * @param notes told what the user should know beside the output
   * @throws BadInputException if there is no run, or one of its inputs has changed or gone
   */
  public static Replay open(Path place, Consumer<String> notes) {
    return open(place, Catalog.onClassPath(), notes);
  }

  /** The same, for a run that may have used the plug-ins of a catalog. */
  public static Replay open(Path place, Catalog catalog, Consumer<String> notes) {
    RunFolder.recover(folderOf(place));
    return openUntouched(place, catalog, notes);
  }

  /** The same without a write or a lock, so a folder that needs to be recovered is refused. */
  public static Replay openUntouched(Path place, Catalog catalog, Consumer<String> notes) {
    Path folder = folderOf(place);
    RunFolder.requireWhole(folder);
    Path file = folder.resolve(RunFolder.RUN);
    if (!Files.isRegularFile(file)) {
      Path points = folder.resolve("points");
      if (Files.isDirectory(points)) {
        throw new BadInputException(
            place + ": this is a study. Name one of the runs in " + points + ".");
      }
      throw new BadInputException(
          place
              + (Files.exists(folder) ? ": there is no run.yaml here." : ": no such folder.")
              + " Name a folder that 'dbmsim run' wrote.");
    }
    return new Replay(folder, RunFile.read(file), catalog, notes);
  }

  public Path folder() {
    return folder;
  }

  public RunSpec spec() {
    return spec;
  }

  /** The saved figures, which a stalled run does not have. */
  public Optional<RunStatistics> statistics() {
    return statistics;
  }

  /**
   * The window for a user who chose none: the last cycles of a stalled run, a few screens of a
   * table, or else the window that the run traced.
   */
  public Window defaultWindow(TraceFormat format, List<String> globs) {
    Playback playback = start();
    List<Probe> signals = playback.signals(globs);
    if (statistics.isEmpty()) {
      playback.advanceTo(Kernel.NEVER);
      long last = playback.execution().cycle();
      return new Window(Math.max(0, last - CYCLES_BEFORE_A_STALL), Kernel.NEVER);
    }
    Window traced = spec.options().trace();
    if (traced.isEmpty() || traced.from() > statistics.get().cycles()) {
      traced = RunOptions.DEFAULT.trace();
    }
    if (format != TraceFormat.TABLE) {
      return inCycles(traced, spec.options().signals());
    }
    Changes changes = new Changes(playback, signals, new Window(traced.from(), Kernel.NEVER));
    for (int i = 0; i < BUSY_CYCLES_IN_A_GLANCE; i++) {
      changes.take(changes.nextCycle());
    }
    return new Window(traced.from(), changes.nextCycle());
  }

  /** The window with its end as a cycle, where it counts the changes of the signals that match. */
  public Window inCycles(Window window, List<String> globs) {
    if (!window.countsChanges()) {
      return window;
    }
    Playback playback = start();
    Changes changes = new Changes(playback, playback.signals(globs), window);
    long last = window.from();
    for (long i = 0; i < window.changes() && last != Kernel.NEVER; i++) {
      last = changes.nextCycle();
      changes.take(last);
    }
    return new Window(window.from(), LongMath.saturatedAdd(last, 1));
  }

  /**
   * The first cycle within a window in which a condition holds.
   *
   * @throws BadInputException if there is none
   */
  public long find(String condition, Window within) {
    Playback playback = start();
    Trigger trigger = new Trigger(condition, playback.execution().simulation().signals());
    requireReached(playback, within);
    OptionalLong cycle = trigger.firstIn(playback, within);
    if (cycle.isPresent()) {
      return cycle.getAsLong();
    }
    playback.confirm();
    throw new BadInputException(
        "--when: '"
            + ValueText.printable(condition)
            + "' never holds in "
            + (within.equals(Window.ALL)
                ? "the run's " + playback.execution().cycle() + " cycles."
                : "cycles " + within + "."));
  }

  /** Fails now, and not after a long search, if a glob matches no signal. */
  public void requireSignals(List<String> globs) {
    start().signals(globs);
  }

  /** Writes what the signals that match the globs did in a window. {@code out} stays open. */
  public void show(
      Window window, List<String> globs, TraceFormat format, boolean exactCsv, OutputStream out)
      throws IOException {
    Playback playback = start();
    List<Probe> signals = playback.signals(globs);
    requireReached(playback, window);

    TraceSink sink =
        format.open(
            new Scene(folder, spec, statistics, playback.execution(), window, exactCsv, notes),
            out);
    playback.trace(window, signals, sink, () -> flush(sink));
    playback.confirm();
    playback.stall().ifPresent(stall -> notes.accept("the run stalled: " + stall));
  }

  /**
   * What is left to show, if an earlier release saved this run and its model has been corrected.
   * The replay goes only as far as it takes to find and to verify the {@code wanted} window.
   */
  public Optional<StoredRun> ifCorrected(Supplier<Window> wanted) {
    if (savedFormat == SavedFormat.CURRENT || statistics.isEmpty()) {
      return Optional.empty();
    }
    try {
      long end = wanted.get().to();
      Playback playback = start();
      playback.advanceTo(end);
      playback.confirm();
      return Optional.empty();
    } catch (DepartureException departure) {
      return Optional.of(new StoredRun(this, statistics.get(), notes));
    }
  }

  /** A pass of its own over the run, standing at cycle 0. */
  public Playback start() {
    return start((simulation, plan) -> {});
  }

  /** The same, but {@code prepare} is called before the machine is built. */
  public Playback start(BiConsumer<Simulation, Step> prepare) {
    Execution execution = Execution.of(spec, query, prepare);
    return new Playback(
        execution, statistics.map(saved -> new Verifier(folder, saved, execution)).orElse(null));
  }

  private static Path folderOf(Path place) {
    return place.endsWith(RunFolder.RUN) ? place.resolveSibling("") : place;
  }

  private void requireReached(Playback playback, Window window) {
    long last = statistics.map(RunStatistics::cycles).orElse(Kernel.NEVER);
    if (window.from() <= last) {
      playback.advanceTo(window.from());
      if (!playback.execution().isOver()) {
        return;
      }
      last = playback.execution().cycle();
    }
    throw new BadInputException(
        "--cycles: the run ended at cycle " + last + ", before the window " + window + ".");
  }

  /** Rare changes reach the reader as they are found, and a reader who has left is noticed. */
  private static void flush(TraceSink sink) {
    try {
      if (sink instanceof Flushable buffered) {
        buffered.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
