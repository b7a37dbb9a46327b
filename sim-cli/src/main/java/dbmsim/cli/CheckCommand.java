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
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Study;
import dbmsim.core.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code dbmsim check}. */
@Command(
    name = "check",
    description = "Check a machine, a workload, a study or a run.yaml without simulating.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim check my-machine.yaml my-workload.yaml",
      "  dbmsim check --table p=parts.csv --sql 'select max(qty) from p'"
    })
final class CheckCommand extends PluginCommand implements Runnable {

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "A file, a run's folder or a bundled name.")
  List<String> files = new ArrayList<>();

  @Mixin final SqlFlags sql = new SqlFlags();

  /** What the SQL of the document at hand came to. */
  private Optional<Node> plan = Optional.empty();

  @Override
  public void run() {
    Optional<Function<List<Setting>, Workload>> tables = sql.workload();
    if (tables.isPresent()) {
      report("--sql", workload(tables.get().apply(List.of())));
    } else if (files.isEmpty()) {
      throw new BadInputException("name a FILE to check, or give --sql and --table.");
    }
    for (String file : files) {
      report(file, check(file));
    }
  }

  private void report(String name, String kind) {
    out().println(name + ": a valid " + kind + ".");
    plan.ifPresent(tree -> out().print(Yaml.write(tree)));
    out().flush();
    plan = Optional.empty();
  }

  /** Checks a document, and says what it is. */
  private String check(String name) {
    if (Documents.MACHINES.isBundled(name)) {
      return machine(MachineSpec.load(name, List.of(), catalog()));
    }
    if (Documents.WORKLOADS.isBundled(name)) {
      return workload(Workload.load(name, sql.after(List.of()), catalog()));
    }
    if (Study.isStudy(name)) {
      Study study = Study.load(name, catalog());
      study.warnings().forEach(this::note);
      int points = study.points().size();
      return "study of " + points + (points == 1 ? " point" : " points");
    }
    Path path = Origin.of("FILE").resolve(name);
    if (!Files.exists(path)) {
      throw new BadInputException(
          "no bundled document or file is called '"
              + name
              + "'. "
              + Documents.hint(name, path, Documents.values()));
    }
    Path file = Files.exists(path.resolve("run.yaml")) ? path.resolve("run.yaml") : path;
    Node.Mapping document = Yaml.read(file).asMapping();
    if (RunFile.describes(document)) {
      RunSpec run = RunFile.read(file).spec(sql.after(List.of()), catalog());
      return "run of a " + machine(run.machine()) + " on a " + workload(run.workload());
    }
    if (isWorkload(document, 1)) {
      Workload workload = Workload.load(file.toString(), sql.after(List.of()), catalog());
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

  private static String machine(MachineSpec machine) {
    Inventory.build(machine);
    return machine.architecture().name() + " machine";
  }

  /** Loading has checked the keys and column names. Only files can hold further mistakes. */
  private String workload(Workload workload) {
    workload.checkFiles(this::note);
    plan = workload.plan();
    return "workload";
  }
}
