package dbmsim.configs.run;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.plugin.SavedPlugins;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Nodes;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.trace.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A saved run, {@code run.yaml}. It spells out every parameter, so it still means the same after a
 * default or a bundled file has changed.
 */
public final class RunFile {
  /** How every saved run begins. It also marks a folder as one that dbmsim wrote. */
  static final String MARK = "# A dbmsim run.";

  private static final ImmutableList<String> KEYS =
      ImmutableList.of(
          "format",
          "machine_name",
          "workload_name",
          "trace",
          "signals",
          "max_cycles",
          "exact_csv",
          "machine",
          "workload",
          "inputs",
          SavedPlugins.KEY);

  private final Node.Mapping root;

  private final SavedFormat format;

  private RunFile(Node.Mapping root) {
    this.root = root;
    format = SavedFormat.of(root.require(SavedFormat.KEY), "run");
    root.allowOnly(KEYS);
  }

  public static RunFile read(Path file) {
    return new RunFile(Yaml.read(file).asMapping());
  }

  /** Whether a YAML document is a saved run rather than a machine or a workload. */
  public static boolean describes(Node document) {
    return document instanceof Node.Mapping mapping
        && ((mapping.has(SavedFormat.KEY) && !mapping.has("machines"))
            || mapping.has("machine_name"));
  }

  /** The text of the file for {@code spec}, which reads {@code inputs}. */
  public static String write(RunSpec spec, List<InputFile> inputs) {
    RunOptions options = spec.options();
    long most = options.maxCycles();
    Node.Mapping root =
        Node.Mapping.empty()
            .with(SavedFormat.KEY, SavedFormat.CURRENT.number())
            .with("machine_name", spec.machine().name())
            .with("workload_name", spec.workload().name())
            .with("trace", new Node.Scalar(options.trace().toString(), true, Origin.BUILT_IN))
            .with("signals", Node.Sequence.of(Lists.transform(options.signals(), Node.Scalar::of)))
            .with("max_cycles", most == Kernel.NEVER ? "none" : Long.toString(most))
            .with("exact_csv", Boolean.toString(options.exactCsv()))
            .with("machine", spec.machine().resolved())
            .with("workload", spec.workload().resolved())
            .with("inputs", Node.Sequence.of(Lists.transform(inputs, SavedInput::write)));
    return MARK
        + " To repeat it: dbmsim run run.yaml\n"
        + Yaml.write(SavedPlugins.write(root, spec.plugins()));
  }

  public SavedFormat format() {
    return format;
  }

  /** The files that the run read, with the paths that they had. */
  public List<SavedInput> inputs() {
    return items("inputs").stream().map(SavedInput::read).toList();
  }

  /**
   * The saved run with {@code settings} applied.
   *
   * @throws BadInputException if a file that it still reads has changed or gone, or the catalog
   *     lacks a plug-in that it used
   */
  public RunSpec spec(List<Setting> settings, Catalog catalog) {
    SavedPlugins.require(root, catalog);
    RunFile found = withMovedInputs();
    RunSpec spec;
    try {
      spec = found.bind(own -> found.workload(own, catalog), settings, catalog);
    } catch (BadInputException e) {
      // A changed input is the likely cause, and says more than whatever tripped over it.
      if (settings.isEmpty()) {
        found.inputs().forEach(SavedInput::requireOnDisk);
      }
      throw e;
    }
    found.requireUnchanged(spec, "machine", "workload");
    return spec;
  }

  /** The saved machine and options with another workload, which is made from its settings. */
  public RunSpec spec(
      Function<List<Setting>, Workload> workload, List<Setting> settings, Catalog catalog) {
    SavedPlugins.require(root, catalog);
    RunFile found = withMovedInputs();
    RunSpec spec = found.bind(workload, settings, catalog);
    found.requireUnchanged(spec, "machine");
    return spec;
  }

  /** Whether this is a run of {@code spec}, whatever its format and wherever its inputs were. */
  public boolean isRunOf(RunSpec spec, List<InputFile> inputs) {
    List<SavedInput> saved = inputs();
    if (!Lists.transform(saved, SavedInput::sha256)
            .equals(Lists.transform(inputs, InputFile::sha256))
        || !PluginJar.checksums(SavedPlugins.read(root))
            .equals(PluginJar.checksums(spec.plugins()))) {
      return false;
    }
    Map<String, String> paths = new HashMap<>();
    for (int i = 0; i < saved.size(); i++) {
      paths.put(saved.get(i).written(), inputs.get(i).path().toString());
    }
    RunFile here = withPaths(paths);
    Catalog catalog = spec.machine().catalog();
    return write(here.bind(own -> here.workload(own, catalog), List.of(), catalog), inputs)
        .equals(write(spec, inputs));
  }

  private RunFile withMovedInputs() {
    Map<String, String> paths = new HashMap<>();
    for (SavedInput input : inputs()) {
      if (!input.isAt(input.path())) {
        input.findMoved().ifPresent(place -> paths.put(input.written(), place.toString()));
      }
    }
    return withPaths(paths);
  }

  private RunFile withPaths(Map<String, String> paths) {
    return new RunFile(Nodes.replace(root, paths).asMapping());
  }

  private RunSpec bind(
      Function<List<Setting>, Workload> workload, List<Setting> settings, Catalog catalog) {
    RunOptions options = options();
    MachineSpec machine =
        MachineSpec.of(
            root.require("machine_name").asText(),
            format.upgradeMachine(root.require("machine").asMapping()),
            RunSpec.forMachine(settings),
            catalog);
    return new RunSpec(machine, workload.apply(RunSpec.forWorkload(settings)), options);
  }

  private Workload workload(List<Setting> settings, Catalog catalog) {
    return Workload.of(
        root.require("workload_name").asText(),
        format.upgradeWorkload(root.require("workload").asMapping()),
        settings,
        catalog);
  }

  /**
   * Checks each file that {@code spec} reads at a saved path. A file named in place of one that is
   * gone is taken to be that one, moved, and is checked too.
   *
   * @param kept the parts of the saved run from which {@code spec} was made
   */
  private void requireUnchanged(RunSpec spec, String... kept) {
    Node.Mapping now =
        Node.Mapping.empty()
            .with("machine", spec.machine().resolved())
            .with("workload", spec.workload().resolved());
    List<InputFile> read = spec.inputs();
    for (SavedInput saved : inputs()) {
      Set<String> paths = new HashSet<>(Set.of(saved.path().toString()));
      if (!Files.exists(saved.path())) {
        for (String part : kept) {
          addReplacements(root.require(part), now.require(part), saved.written(), paths);
        }
      }
      read.stream()
          .filter(input -> paths.contains(input.path().toString()))
          .forEach(saved::requireSameAs);
    }
  }

  /** Adds the values that {@code now} has wherever {@code before} has the text. */
  private static void addReplacements(Node before, Node now, String text, Set<String> values) {
    if (before instanceof Node.Mapping old && now instanceof Node.Mapping current) {
      for (Node.Entry entry : old.entries()) {
        current
            .get(entry.name())
            .ifPresent(value -> addReplacements(entry.value(), value, text, values));
      }
    } else if (before instanceof Node.Scalar old
        && old.text().equals(text)
        && now instanceof Node.Scalar current) {
      values.add(current.text());
    }
  }

  private RunOptions options() {
    RunOptions usual = RunOptions.DEFAULT;
    return new RunOptions(
        option("trace", Window::parse, usual.trace()),
        items("signals").stream().map(Node::asText).collect(toImmutableList()),
        option("max_cycles", RunOptions::parseMaxCycles, usual.maxCycles()),
        option("exact_csv", RunFile::parseFlag, usual.exactCsv()));
  }

  private <T> T option(String key, Function<String, T> parser, T otherwise) {
    return root.get(key).map(node -> node.parse(parser)).orElse(otherwise);
  }

  private static boolean parseFlag(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new BadInputException("expected true or false, but found '" + text + "'.");
    }
    return text.equals("true");
  }

  private List<Node> items(String key) {
    return root.get(key)
        .filter(node -> !node.isNull())
        .map(Node::asItems)
        .orElse(ImmutableList.of());
  }
}
