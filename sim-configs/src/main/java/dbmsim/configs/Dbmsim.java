package dbmsim.configs;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.csv.CsvOptions;
import dbmsim.configs.run.Outcome;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.Runner;
import dbmsim.configs.run.Statistics;
import dbmsim.configs.workload.Workload;
import dbmsim.configs.yaml.Origin;
import dbmsim.configs.yaml.Setting;
import dbmsim.core.trace.Window;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * Runs simulations from Java. This class, {@link Statistics} and the two exceptions below are the
 * supported API; all other classes may change between releases.
 *
 * <pre>{@code
 * Dbmsim.Result result = Dbmsim.machine("himod").workload("names").set("backend.levels", 3).run();
 * long reads = result.statistics().value("dbcp0.tuples_read");
 * }</pre>
 *
 * <p>An instance is immutable, so one can be the base of many runs, on any threads. A mistake in
 * the input throws {@link dbmsim.core.BadInputException}, and a run that cannot finish throws
 * {@link dbmsim.core.StalledException}. A wrong result throws nothing: see {@link Result#verified}.
 */
public final class Dbmsim {
  private final String machine;
  private final Function<List<Setting>, Workload> workload;
  private final ImmutableList<Setting> settings;
  private final RunOptions options;

  private Dbmsim(
      String machine,
      Function<List<Setting>, Workload> workload,
      ImmutableList<Setting> settings,
      RunOptions options) {
    this.machine = machine;
    this.workload = workload;
    this.settings = settings;
    this.options = options;
  }

  /** Starts from a bundled machine or a machine file, with the default workload. */
  public static Dbmsim machine(String nameOrFile) {
    return new Dbmsim(
        nameOrFile,
        own -> Workload.load(RunSpec.DEFAULT_WORKLOAD, own),
        ImmutableList.of(),
        RunOptions.DEFAULT);
  }

  /** Uses a bundled workload or a workload file. */
  public Dbmsim workload(String nameOrFile) {
    return new Dbmsim(machine, own -> Workload.load(nameOrFile, own), settings, options);
  }

  /** Joins two CSV files; {@code on} is written as for {@code --on}. */
  public Dbmsim join(Path source, Path target, String on) {
    return new Dbmsim(
        machine,
        own -> Workload.ofFiles(source, target, on, CsvOptions.AUTO, own),
        settings,
        options);
  }

  /** Changes a parameter, as {@code --set} does. The value's {@code toString} is what counts. */
  public Dbmsim set(String key, Object value) {
    Setting setting =
        Setting.of(key, value.toString(), Origin.of("set(" + key + ", " + value + ")"));
    return new Dbmsim(
        machine,
        workload,
        ImmutableList.<Setting>builder().addAll(settings).add(setting).build(),
        options);
  }

  /** Chooses what {@link #run(Path)} traces, as {@code --trace} and {@code --signals} do. */
  public Dbmsim trace(String window, String... signalGlobs) {
    return with(options.withTrace(Window.parse(window)).withSignals(List.of(signalGlobs)));
  }

  /** Stops a run that takes more than {@code most} cycles. */
  public Dbmsim maxCycles(long most) {
    return with(options.withMaxCycles(most));
  }

  /** Writes {@code result.csv} without apostrophes before formulas, as {@code --exact-csv} does. */
  public Dbmsim exactCsv() {
    return with(options.withExactCsv(true));
  }

  /** Runs in memory. Nothing is traced or written. */
  public Result run() {
    return new Result(Runner.inMemory(spec(), Dbmsim::warn));
  }

  /** Runs and writes the run's files to {@code folder}. */
  public Result run(Path folder) {
    return new Result(Runner.toFolder(spec(), folder, execution -> {}, Dbmsim::warn));
  }

  private static void warn(String warning) {
    LoggerFactory.getLogger(Dbmsim.class).warn(warning);
  }

  private Dbmsim with(RunOptions other) {
    return new Dbmsim(machine, workload, settings, other);
  }

  private RunSpec spec() {
    return RunSpec.load(machine, workload, settings).with(options);
  }

  /** What a run gave. */
  public static final class Result {
    private final Outcome outcome;

    private Result(Outcome outcome) {
      this.outcome = outcome;
    }

    /** The length of the run in cycles of the machine's clock. */
    public long cycles() {
      return statistics().cycles();
    }

    /** Whether the rows are those of the reference evaluator. */
    public boolean verified() {
      return statistics().result().verified();
    }

    public List<String> columns() {
      return outcome.result().schema().names();
    }

    /** The rows in the order produced, as text. NULL is the empty string. */
    public List<List<String>> rows() {
      return new AbstractList<>() {
        @Override
        public List<String> get(int row) {
          return outcome.result().row(Objects.checkIndex(row, size()));
        }

        @Override
        public int size() {
          return outcome.result().size();
        }
      };
    }

    public Statistics statistics() {
      return outcome.statistics();
    }
  }
}
