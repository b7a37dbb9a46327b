package dbmsim.cli;

import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.Outcome;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.Runner;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dbmsim run}: one machine, one workload, one folder of files. */
@Command(
    name = "run",
    description = "Run a workload on a machine, or repeat a saved run.",
    customSynopsis = {
      "dbmsim run MACHINE [WORKLOAD] [OPTION]...",
      "       dbmsim run MACHINE --source FILE --target FILE --on COLUMNS [OPTION]...",
      "       dbmsim run MACHINE --sql QUERY --table NAME=FILE... [OPTION]...",
      "       dbmsim run DIR/run.yaml [OPTION]..."
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim run himod",
      "  dbmsim run himod wisconsin-abprime --set backend.levels=3 --set scale=10",
      "  dbmsim run himod --source parts.csv --target orders.csv --on id=part",
      "  dbmsim run grace --table p=parts.csv --sql 'select max(qty) from p'",
      "  dbmsim run himod --trace 5000:6000 --signals 'bus.*' --out bus",
      "  dbmsim run bus/run.yaml --trace all"
    })
final class RunCommand extends SingleRunCommand implements Callable<Integer> {

  @Mixin final RunFlags flags = new RunFlags();
  @Mixin final WorkloadFlags inline = new WorkloadFlags();

  @Option(names = "--view", description = "Then step through the run in the browser.")
  boolean view;

  @Mixin final ViewFlags viewFlags = new ViewFlags();

  @Override
  public Integer call() {
    if (!view) {
      viewFlags.requireNone();
      return run(written -> {});
    }
    try (Viewing viewing = new Viewing(this, viewFlags)) {
      return run(viewing::show);
    }
  }

  /** {@code then} is given the folder of the finished run. */
  private int run(Consumer<Path> then) {
    UnaryOperator<RunOptions> overrides = flags.overrides();

    Optional<Path> saved = savedRun();
    RunSpec spec = load(saved);
    Path target = folder == null ? spec.defaultFolder() : folder;
    saved.ifPresent(file -> requireKept(file, target));
    spec = spec.with(overrides.apply(spec.options()));

    Outcome outcome;
    try (ProgressLine progress = ProgressLine.on(err(), spec.machine().name())) {
      GivenKey.warnings(GivenKey.notIn(saved, spec.givenKeys())).forEach(progress::warn);
      outcome = Runner.toFolder(spec, target, progress, progress::warn);
    }
    out().print(Summary.of(spec, outcome, "dbmsim trace explain " + target + pluginFlags()));
    out().flush();
    boolean verified = outcome.statistics().result().verified();
    if (!verified) {
      note("the result differs from the reference evaluator's.");
    }
    then.accept(target);
    return verified ? ExitCode.DONE : ExitCode.WRONG_RESULT;
  }

  private RunSpec load(Optional<Path> saved) {
    List<Setting> parsed = inline.settings(settings);
    Optional<Function<List<Setting>, Workload>> chosen = inline.ofFiles();
    String named = workload;
    if (named != null) {
      if (chosen.isPresent()) {
        throw new BadInputException(
            "give either the workload '" + named + "' or " + inline.fileFlags() + ", not both.");
      }
      chosen = Optional.of(own -> Workload.load(named, own, catalog()));
    }
    if (saved.isPresent()) {
      RunFile file = RunFile.read(saved.get());
      return chosen.isPresent()
          ? file.spec(chosen.get(), parsed, catalog())
          : file.spec(parsed, catalog());
    }
    return RunSpec.load(
        machine,
        chosen.orElse(own -> Workload.load(RunSpec.DEFAULT_WORKLOAD, own, catalog())),
        parsed,
        catalog());
  }

  /** The run file that MACHINE names, itself or by its folder. A bundled name always wins. */
  private Optional<Path> savedRun() {
    if (Documents.MACHINES.isBundled(machine) || machine.isEmpty()) {
      return Optional.empty();
    }
    Path path = Path.of(machine);
    return Optional.of(Files.isDirectory(path) ? path.resolve(RunFolder.RUN) : path)
        .filter(file -> Files.isRegularFile(file) && RunFile.describes(Yaml.read(file)));
  }

  /** A saved run may be repeated in place, but a different run must not replace it unasked. */
  private void requireKept(Path saved, Path target) {
    boolean differs =
        !settings.isEmpty()
            || workload != null
            || inline.replacesQuery()
            || inline.ofFiles().isPresent();
    Path replaced = target.resolve(RunFolder.RUN);
    try {
      if (differs && Files.exists(replaced) && Files.isSameFile(saved, replaced)) {
        throw new BadInputException(
            saved
                + ": the changed run would overwrite the one that it starts from."
                + " Choose another folder with --out.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
