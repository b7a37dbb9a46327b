package dbmsim.api;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.plugin.PluginFailure;
import dbmsim.configs.input.plugin.Plugins;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Outcome;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.Runner;
import dbmsim.core.BadInputException;
import dbmsim.core.trace.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Describes a simulation, and runs it.
 *
 * <pre>{@code
 * Result result = Dbmsim.machine("himod").workload("names").set("backend.levels", 3).run();
 * long reads = result.statistics().value("dbcp0.tuples_read");
 * }</pre>
 *
 * <p>An instance is immutable, so one can be the base of many runs, on any threads. A mistake in
 * the input throws {@link dbmsim.core.BadInputException}, and a run that cannot finish throws
 * {@link dbmsim.core.StalledException}. A wrong result throws nothing: see {@link Result#verified}.
 */
public final class Dbmsim {
  private final String machine;
  private final BiFunction<List<Setting>, Catalog, Workload> workload;
  private final ImmutableList<Setting> settings;
  private final RunOptions options;
  private final Catalog catalog;

  private Dbmsim(
      String machine,
      BiFunction<List<Setting>, Catalog, Workload> workload,
      ImmutableList<Setting> settings,
      RunOptions options,
      Catalog catalog) {
    this.catalog = catalog;
    this.machine = machine;
    this.workload = workload;
    this.settings = settings;
    this.options = options;
  }

  /** Starts from a bundled machine or a machine file, with the default workload. */
  public static Dbmsim machine(String nameOrFile) {
    return new Dbmsim(
        nameOrFile,
        (own, types) -> Workload.load(RunSpec.DEFAULT_WORKLOAD, own, types),
        ImmutableList.of(),
        RunOptions.DEFAULT,
        Plugins.load(List.of()));
  }

  /** Uses a bundled workload or a workload file. */
  public Dbmsim workload(String nameOrFile) {
    return new Dbmsim(
        machine, (own, types) -> Workload.load(nameOrFile, own, types), settings, options, catalog);
  }

  /** Joins two CSV files; {@code on} is written as for {@code --on}. */
  public Dbmsim join(Path source, Path target, String on) {
    return new Dbmsim(
        machine,
        (own, types) -> Workload.ofFiles(source, target, on, CsvOptions.AUTO, own),
        settings,
        options,
        catalog);
  }

  /** Changes a parameter, as {@code --set} does. The value's {@code toString} is what counts. */
  public Dbmsim set(String key, Object value) {
    Setting setting =
        Setting.of(key, value.toString(), Origin.of("set(" + key + ", " + value + ")"));
    return new Dbmsim(
        machine,
        workload,
        ImmutableList.<Setting>builder().addAll(settings).add(setting).build(),
        options,
        catalog);
  }

  /**
   * Loads a jar's types, as {@code --plugin} does. Its code runs at once. A plug-in on the class
   * path needs no such call.
   */
  public Dbmsim plugin(Path jar) {
    return new Dbmsim(machine, workload, settings, options, Plugins.add(catalog, jar));
  }

  /** Chooses what {@link #run(Path)} traces, as {@code --trace} and {@code --signals} do. */
  public Dbmsim trace(String window, String... signalGlobs) {
    return with(options.withTrace(Window.parse(window)).withSignals(List.of(signalGlobs)));
  }

  /** Stops a run that takes more than {@code most} cycles. */
  public Dbmsim maxCycles(long most) {
    return with(options.withMaxCycles(RunOptions.parseMaxCycles(Long.toString(most))));
  }

  /** Writes {@code result.csv} without apostrophes before formulas, as {@code --exact-csv} does. */
  public Dbmsim exactCsv() {
    return with(options.withExactCsv(true));
  }

  /** Runs in memory. Nothing is traced or written. */
  public Result run() {
    return carryOut(Runner::inMemory);
  }

  /** Runs and writes the run's files to {@code folder}. */
  public Result run(Path folder) {
    return carryOut((spec, warnings) -> Runner.toFolder(spec, folder, execution -> {}, warnings));
  }

  private Dbmsim with(RunOptions other) {
    return new Dbmsim(machine, workload, settings, other, catalog);
  }

  private Result carryOut(BiFunction<RunSpec, Consumer<String>, Outcome> runner) {
    try {
      RunSpec spec =
          RunSpec.load(machine, own -> workload.apply(own, catalog), settings, catalog)
              .with(options);
      List<String> warnings = new ArrayList<>(GivenKey.warnings(spec.givenKeys()));
      return new Result(runner.apply(spec, warnings::add), warnings);
    } catch (RuntimeException | Error e) {
      Optional<BadInputException> named = PluginFailure.in(e, catalog);
      if (named.isPresent()) {
        throw named.get();
      }
      throw e;
    }
  }
}
