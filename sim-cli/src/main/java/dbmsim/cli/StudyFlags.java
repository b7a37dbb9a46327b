package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.RunSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that describe a study, or change one. Each stands for a key of a study file. */
final class StudyFlags {
  @Option(
      names = "--workload",
      paramLabel = "WORKLOAD",
      description =
          "A bundled workload or a file. Repeatable. Default: the study's, or "
              + RunSpec.DEFAULT_WORKLOAD
              + ".")
  List<String> workloads = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=V1,V2,...",
      description =
          "Run each value of a machine's or a workload's key. Several give their product.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a parameter for every point. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N|S1,S2,...",
      description = "Repeat each point with the workload seeds 1 to N, or with those listed.")
  @Nullable String seeds;

  @Option(
      names = "--baseline",
      paramLabel = "LABEL",
      description = "The machine that speed-ups are measured against. Default: the first.")
  @Nullable String baseline;

  @Option(
      names = "--sensitivity",
      description = "Simulate again with each assumed rate, time and size halved and doubled.")
  boolean sensitivity;

  @Option(
      names = "--trace",
      paramLabel = "WINDOW",
      description = "The cycles to trace in each point: none (the default), all, or FROM:TO.")
  @Nullable String trace;

  @Option(
      names = "--max-cycles",
      paramLabel = "N",
      description = "Give up on a point that takes more cycles than this.")
  @Nullable String maxCycles;

  @Mixin final ExactCsvFlag exactCsv = new ExactCsvFlag();

  @Mixin final WorkloadFlags inline = new WorkloadFlags();

  Node.Mapping overrides() {
    Node.Mapping set = Node.Mapping.empty();
    for (Setting setting : inline.settings(settings)) {
      set = set.without(setting.key()).with(setting.key(), setting.value());
    }
    Node.Mapping root = Node.Mapping.empty().with("set", set).with("vary", vary());
    List<Node> chosen = chosenWorkloads();
    if (!chosen.isEmpty()) {
      root = root.with("workloads", Node.Sequence.of(chosen));
    }
    if (seeds != null) {
      String yaml = seeds.contains(",") && !seeds.startsWith("[") ? "[" + seeds + "]" : seeds;
      root = root.with("seeds", Setting.of("seeds", yaml, Origin.of("--seeds " + seeds)).value());
    }
    root = with(root, "baseline", baseline);
    root = with(root, "sensitivity", sensitivity ? "true" : null);
    root = with(root, "trace", trace);
    root = with(root, "max_cycles", maxCycles);
    return exactCsv.or(false) ? root.with("exact_csv", "true") : root;
  }

  private List<Node> chosenWorkloads() {
    List<Node> chosen = new ArrayList<>();
    workloads.forEach(name -> chosen.add(Node.Scalar.of(name, Origin.of("--workload"))));
    inline
        .ofFiles()
        .map(maker -> maker.apply(List.of()))
        .ifPresent(
            files ->
                chosen.add(
                    Node.Mapping.empty(Origin.of(inline.fileFlags()))
                        .with("label", files.name())
                        .with("workload", files.resolved())));
    return chosen;
  }

  private Node.Mapping vary() {
    Node.Mapping vary = Node.Mapping.empty();
    for (String assignment : varied) {
      Origin origin = Origin.of("--vary " + assignment);
      int equals = assignment.indexOf('=');
      if (equals < 0) {
        throw origin.error("expected KEY=V1,V2,..., such as memory.modules=1,2,4.");
      }
      String key = assignment.substring(0, equals).strip();
      if (vary.has(key)) {
        throw origin.error("this key is varied twice. Give all its values in one list.");
      }
      List<Node> values =
          split(assignment.substring(equals + 1)).stream()
              .map(value -> Setting.of(key, value, origin).value())
              .toList();
      vary = vary.with(key, new Node.Sequence(ImmutableList.copyOf(values), origin));
    }
    return vary;
  }

  /** Splits at the commas that are outside brackets and quotes. */
  private static List<String> split(String text) {
    List<String> values = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\'') {
        i = Math.max(i, text.indexOf(c, i + 1));
      } else if (c == '[' || c == '{') {
        depth++;
      } else if (c == ']' || c == '}') {
        depth--;
      } else if (c == ',' && depth == 0) {
        values.add(text.substring(start, i));
        start = i + 1;
      }
    }
    values.add(text.substring(start));
    return values;
  }

  private static Node.Mapping with(Node.Mapping root, String key, @Nullable String value) {
    return value == null
        ? root
        : root.with(key, Node.Scalar.of(value, Origin.of("--" + key.replace('_', '-'))));
  }
}
