package dbmsim.configs.run;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dbmsim.configs.io.InputFile;
import dbmsim.configs.machine.MachineSpec;
import dbmsim.configs.workload.Workload;
import dbmsim.configs.yaml.Node;
import dbmsim.configs.yaml.Origin;
import dbmsim.configs.yaml.Setting;
import dbmsim.configs.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.trace.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * A saved run, {@code run.yaml}. It spells out every parameter, so it still means the same after a
 * default or a bundled file has changed.
 */
public final class RunFile {
  /** How every saved run begins. It also marks a folder as one that dbmsim wrote. */
  static final String MARK = "# A dbmsim run.";

  private static final int FORMAT = 1;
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
          "inputs");

  private final Node.Mapping root;

  private RunFile(Node.Mapping root) {
    this.root = root;
    Node format = root.require("format");
    if (!format.asText().equals(Integer.toString(FORMAT))) {
      throw format.error(
          format.asText().matches("[1-9]\\d*")
              ? "this run was saved by a newer dbmsim, in format "
                  + format.asText()
                  + ". This one reads format "
                  + FORMAT
                  + "."
              : "expected " + FORMAT + ", but found " + format.summary() + ".");
    }
    root.allowOnly(KEYS);
  }

  public static RunFile read(Path file) {
    return new RunFile(Yaml.read(file).asMapping());
  }

  /** Whether a YAML document is a saved run rather than a machine or a workload. */
  public static boolean describes(Node document) {
    return document instanceof Node.Mapping mapping
        && (mapping.has("format") || mapping.has("machine_name"));
  }

  /** The text of the file for {@code spec}, which reads {@code inputs}. */
  public static String write(RunSpec spec, List<InputFile> inputs) {
    RunOptions options = spec.options();
    long most = options.maxCycles();
    Node.Mapping root =
        Node.Mapping.empty()
            .with("format", Integer.toString(FORMAT))
            .with("machine_name", spec.machine().name())
            .with("workload_name", spec.workload().name())
            .with("trace", new Node.Scalar(options.trace().toString(), true, Origin.BUILT_IN))
            .with("signals", Node.Sequence.of(Lists.transform(options.signals(), Node.Scalar::of)))
            .with("max_cycles", most == Kernel.NEVER ? "none" : Long.toString(most))
            .with("exact_csv", Boolean.toString(options.exactCsv()))
            .with("machine", spec.machine().resolved())
            .with("workload", spec.workload().resolved())
            .with("inputs", Node.Sequence.of(Lists.transform(inputs, RunFile::entry)));
    return MARK + " To repeat it: dbmsim run run.yaml\n" + Yaml.write(root);
  }

  /**
   * The saved run with {@code settings} applied.
   *
   * @throws BadInputException if a file that it still reads has changed or gone
   */
  public RunSpec spec(List<Setting> settings) {
    try {
      String name = root.require("workload_name").asText();
      return spec(own -> Workload.of(name, root.require("workload").asMapping(), own), settings);
    } catch (BadInputException e) {
      // A changed input is the likely cause, and says more than whatever tripped over it.
      if (settings.isEmpty()) {
        savedInputs().forEach(RunFile::requireOnDisk);
      }
      throw e;
    }
  }

  /** The saved machine and options with another workload, which is made from its settings. */
  public RunSpec spec(Function<List<Setting>, Workload> workload, List<Setting> settings) {
    RunOptions options = options();
    MachineSpec machine =
        MachineSpec.of(
            root.require("machine_name").asText(),
            root.require("machine").asMapping(),
            RunSpec.forMachine(settings));
    RunSpec spec = new RunSpec(machine, workload.apply(RunSpec.forWorkload(settings)), options);
    for (InputFile input : spec.inputs()) {
      for (Node.Mapping saved : savedInputs()) {
        if (input.path().equals(pathOf(saved))) {
          requireUnchanged(saved, input);
        }
      }
    }
    return spec;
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

  private List<Node.Mapping> savedInputs() {
    List<Node.Mapping> inputs = items("inputs").stream().map(Node::asMapping).toList();
    inputs.forEach(input -> input.allowOnly("file", "sha256"));
    return inputs;
  }

  private static Node entry(InputFile input) {
    return Node.Mapping.empty()
        .with("file", input.path().toString())
        .with("sha256", input.sha256());
  }

  private static Path pathOf(Node.Mapping saved) {
    Node file = saved.require("file");
    return file.origin().resolve(file.asText()).toAbsolutePath();
  }

  private static void requireOnDisk(Node.Mapping saved) {
    Path path = pathOf(saved);
    if (!Files.exists(path)) {
      throw saved
          .origin()
          .error(
              "the input " + path + " is missing. If it has moved, correct its path in this file.");
    }
    requireUnchanged(saved, InputFile.of(path));
  }

  private static void requireUnchanged(Node.Mapping saved, InputFile input) {
    if (!saved.require("sha256").asText().equals(input.sha256())) {
      throw saved
          .origin()
          .error(
              "the input "
                  + input.path()
                  + " has changed since this run: its SHA-256 differs."
                  + " To use it as it is now, delete this entry.");
    }
  }
}
