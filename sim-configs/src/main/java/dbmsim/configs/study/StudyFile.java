package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.plugin.SavedPlugins;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.RunOptions;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.SavedFormat;
import dbmsim.core.Suggestions;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.trace.Window;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;

/** What a study asks for, as read from its file and the command line. */
record StudyFile(
    String name,
    String description,
    ImmutableList<Variant> machines,
    ImmutableList<Variant> workloads,
    ImmutableList<Setting> settings,
    ImmutableList<Axis> axes,
    ImmutableList<Long> seeds,
    String baseline,
    boolean sensitivity,
    RunOptions options) {
  /** How every saved study begins. */
  static final String MARK = "# A dbmsim study.";

  static final String SENSITIVITY = "sensitivity";

  private static final String SEED = "seed";

  static StudyFile read(Node.Mapping root, Settings reader) {
    root.allowOnly(
        SavedFormat.KEY,
        "name",
        "description",
        "machines",
        "workloads",
        "set",
        "vary",
        "seeds",
        "baseline",
        SENSITIVITY,
        "trace",
        "max_cycles",
        "exact_csv",
        SavedPlugins.KEY);
    ImmutableList<Variant> machines =
        Variant.readAll(root.require("machines"), Documents.MACHINES, reader);
    ImmutableList<Variant> workloads =
        Variant.readAll(
            root.get("workloads").orElse(Node.Scalar.of(RunSpec.DEFAULT_WORKLOAD)),
            Documents.WORKLOADS,
            reader);
    List<String> labels = Lists.transform(machines, Variant::label);
    String baseline = root.get("baseline").map(Node::asText).orElse(labels.get(0));
    if (!labels.contains(baseline)) {
      throw root.require("baseline")
          .error("no machine is called '" + baseline + "'. " + Suggestions.hint(baseline, labels));
    }
    String title =
        String.join(" vs ", labels)
            + " on "
            + String.join(", ", Lists.transform(workloads, Variant::label));
    StudyFile study =
        new StudyFile(
            root.get("name").map(Node::asText).orElse(title),
            root.get("description").map(Node::asText).orElse(""),
            machines,
            workloads,
            reader.read(root),
            Settings.section(root, "vary").entries().stream()
                .map(axis -> Axis.read(axis, reader))
                .collect(toImmutableList()),
            root.get("seeds").map(StudyFile::seeds).orElse(ImmutableList.of()),
            baseline,
            root.get(SENSITIVITY).map(Scalars::bool).orElse(false),
            options(root));
    study.rejectIgnoredSettings();
    return study;
  }

  /** Lays {@code over} on {@code base}. A key that it sets or varies loses its earlier role. */
  static Node.Mapping override(Node.Mapping base, Node.Mapping over) {
    Node.Mapping set = Settings.section(base, "set");
    Node.Mapping vary = Settings.section(base, "vary");
    Node.Mapping newSet = Settings.section(over, "set");
    Node.Mapping newVary = Settings.section(over, "vary");
    for (String key : Sets.union(newSet.keys(), newVary.keys())) {
      set = set.without(key);
      vary = newVary.has(key) ? vary : vary.without(key);
    }
    if (over.has("seeds")) {
      set = set.without(SEED);
      vary = vary.without(SEED);
    }
    Node.Mapping rest = newSet.has(SEED) || newVary.has(SEED) ? base.without("seeds") : base;
    return rest.withAll(over).with("set", set.withAll(newSet)).with("vary", vary.withAll(newVary));
  }

  /**
   * A file that means the same in any folder, and names no other machine or workload file.
   *
   * @param plugins those that its points use
   */
  String text(List<PluginJar> plugins) {
    return text(workloads, plugins);
  }

  /** The same, with other documents for its workloads. */
  String text(List<Variant> workloads, List<PluginJar> plugins) {
    Node.Mapping root =
        Node.Mapping.empty()
            .with(SavedFormat.KEY, SavedFormat.CURRENT.number())
            .with("name", name)
            .with("description", description)
            .with(
                "machines",
                Node.Sequence.of(Lists.transform(machines, m -> m.write(Documents.MACHINES))))
            .with(
                "workloads",
                Node.Sequence.of(Lists.transform(workloads, w -> w.write(Documents.WORKLOADS))));
    Node.Mapping vary = Node.Mapping.empty();
    for (Axis axis : axes) {
      vary = vary.with(axis.key(), axis.write());
    }
    root = Settings.write(root, settings).with("vary", vary);
    if (!seeds.isEmpty()) {
      root =
          root.with(
              "seeds", Node.Sequence.of(Lists.transform(seeds, s -> Node.Scalar.of(s.toString()))));
    }
    root = sensitivity ? root.with(SENSITIVITY, "true") : root;
    long most = options.maxCycles();
    return MARK
        + " To continue it: dbmsim compare study.yaml\n"
        + Yaml.write(
            SavedPlugins.write(
                root.with("baseline", baseline)
                    .with("trace", options.trace().toString())
                    .with("max_cycles", most == Kernel.NEVER ? "none" : Long.toString(most))
                    .with("exact_csv", Boolean.toString(options.exactCsv())),
                plugins));
  }

  /** The place against which a point's speed-up is measured. */
  Point.Place baselineOf(Point.Place own) {
    Point.Place place = own.withMachine(baseline);
    if (machines.size() == 1) {
      for (int i = 0; i < axes.size(); i++) {
        Axis axis = axes.get(i);
        place = axis.isForWorkload() ? place : place.withValue(i, axis.texts().get(0));
      }
    }
    return place;
  }

  private static ImmutableList<Long> seeds(Node node) {
    if (node instanceof Node.Scalar) {
      long count = Scalars.integer(node, 1, Limits.STUDY_POINTS);
      return LongStream.rangeClosed(1, count).boxed().collect(toImmutableList());
    }
    Set<Long> seeds = new LinkedHashSet<>();
    for (Node item : node.asSequence().items()) {
      if (!seeds.add(Scalars.integer(item, Long.MIN_VALUE, Long.MAX_VALUE))) {
        throw item.error("the seed " + item.asText() + " is given twice.");
      }
    }
    if (seeds.isEmpty()) {
      throw node.error("give at least one seed.");
    }
    return ImmutableList.copyOf(seeds);
  }

  private static RunOptions options(Node.Mapping root) {
    return RunOptions.DEFAULT
        .withTrace(option(root, "trace", Window::parse))
        .withMaxCycles(option(root, "max_cycles", RunOptions::parseMaxCycles))
        .withExactCsv(root.get("exact_csv").map(Scalars::bool).orElse(false));
  }

  private static <T> T option(Node.Mapping root, String key, Function<String, T> parser) {
    return root.get(key).orElse(Node.Scalar.of("none")).parse(parser);
  }

  private void rejectIgnoredSettings() {
    List<Setting> all = new ArrayList<>(settings);
    Iterables.concat(machines, workloads).forEach(variant -> all.addAll(variant.settings()));
    for (Setting setting : all) {
      if (axes.stream().anyMatch(axis -> axis.key().equals(setting.key()))) {
        throw setting.value().error("this key is both set and varied. Keep one.");
      }
    }
    axes.forEach(axis -> all.add(axis.settings().get(0)));
    for (Setting setting : all) {
      if (!seeds.isEmpty() && setting.key().equals(SEED)) {
        throw setting.value().error("the study's seeds set this key already. Keep one.");
      }
    }
  }
}
