package dbmsim.cli;

import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.schema.Inventory;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Study;
import dbmsim.core.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code dbmsim check}. */
@Command(
    name = "check",
    description = "Check a machine, a workload, a study or a run.yaml without simulating.",
    sortOptions = false,
    customSynopsis = {
      "dbmsim check FILE... [OPTION]...",
      "       dbmsim check --source FILE --target FILE --on COLUMNS [OPTION]...",
      "       dbmsim check --sql QUERY --table NAME=FILE... [OPTION]..."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim check my-machine.yaml my-workload.yaml",
      "  dbmsim check --table p=parts.csv --sql 'select max(qty) from p'"
    })
final class CheckCommand extends PluginCommand implements Runnable {
  /** What a document turned out to be, and the workload in it if it is one or a run. */
  private record Checked(String kind, Optional<Workload> workload) {
    Checked(String kind) {
      this(kind, Optional.empty());
    }
  }

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "A file, a run's folder or a bundled name.")
  List<String> files = new ArrayList<>();

  @Mixin final WorkloadFlags inline = new WorkloadFlags();

  @Override
  public void run() {
    Optional<Workload> given = inline.ofFiles().map(maker -> maker.apply(List.of()));
    if (given.isPresent()) {
      report(given.get().name(), workload(given.get()));
    } else if (files.isEmpty()) {
      throw new BadInputException("name a FILE to check, or give --sql and --table.");
    }
    boolean asked = false;
    for (String file : files) {
      Checked checked = check(file);
      report(file, checked);
      asked |= checked.workload().isPresent();
    }
    if (inline.replacesQuery() && !asked) {
      throw new BadInputException("--sql was not checked. It needs --table, a workload or a run.");
    }
  }

  private void report(String name, Checked checked) {
    out().println(name + ": a valid " + checked.kind() + ".");
    checked.workload().flatMap(Workload::plan).ifPresent(plan -> out().print(Yaml.write(plan)));
    out().flush();
  }

  private Checked check(String name) {
    List<Setting> settings = inline.settings(List.of());
    if (Documents.MACHINES.isBundled(name)) {
      return machine(MachineSpec.load(name, List.of(), catalog()));
    }
    if (Documents.WORKLOADS.isBundled(name)) {
      return workload(Workload.load(name, settings, catalog()));
    }
    if (Study.isStudy(name)) {
      Study study = Study.load(name, catalog());
      study.warnings().forEach(this::note);
      int points = study.points().size();
      return new Checked("study of " + points + (points == 1 ? " point" : " points"));
    }
    Path path = Origin.of("FILE").resolve(name);
    if (!Files.exists(path)) {
      throw new BadInputException(
          "no bundled document or file is called '"
              + name
              + "'. "
              + Documents.hint(name, path, Documents.values()));
    }
    Path file = Files.exists(path.resolve(RunFolder.RUN)) ? path.resolve(RunFolder.RUN) : path;
    Node.Mapping document = Yaml.read(file).asMapping();
    if (RunFile.describes(document)) {
      RunSpec run = RunFile.read(file).spec(settings, catalog());
      String machine = machine(run.machine()).kind();
      return new Checked(
          "run of a " + machine + " on a workload", workload(run.workload()).workload());
    }
    if (isWorkload(document, 1)) {
      Workload workload = Workload.load(file.toString(), settings, catalog());
      GivenKey.warnings(workload.givenKeys()).forEach(this::note);
      return workload(workload);
    }
    MachineSpec machine = MachineSpec.load(file.toString(), List.of(), catalog());
    GivenKey.warnings(machine.givenKeys()).forEach(this::note);
    return machine(machine);
  }

  /** Goes by the top keys, or else by what the document extends. Loading reports a broken chain. */
  private static boolean isWorkload(Node.Mapping document, int depth) {
    if (document.has("architecture")) {
      return false;
    }
    Optional<Node> parent = document.get("extends");
    if (parent.isPresent()) {
      String name = parent.get().asText();
      if (Documents.MACHINES.isBundled(name) || Documents.WORKLOADS.isBundled(name)) {
        return Documents.WORKLOADS.isBundled(name);
      }
      Path file = parent.get().origin().resolve(name);
      if (Files.isRegularFile(file) && depth < Limits.EXTENDS_FILES) {
        return isWorkload(Yaml.read(file).asMapping(), depth + 1);
      }
    }
    return document.keys().stream().anyMatch(Setting.WORKLOAD_KEYS::contains);
  }

  private static Checked machine(MachineSpec machine) {
    Inventory.build(machine);
    return new Checked(machine.architecture().name() + " machine");
  }

  /** Loading has checked the keys and column names. Only files can hold further mistakes. */
  private Checked workload(Workload workload) {
    workload.checkFiles(this::note);
    return new Checked("workload", Optional.of(workload));
  }
}
