package dbmsim.configs.findings;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.configs.run.Runner;
import dbmsim.configs.study.Measurement;
import dbmsim.configs.study.Point;
import dbmsim.configs.study.Sensitivities;
import dbmsim.configs.study.Sensitivity;
import dbmsim.configs.study.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Names the point that {@code dbmsim compare STUDY --workload W --set K=V} runs for one machine.
 *
 * @param machine its label in the study
 */
record Spot(String study, String machine, String workload, ImmutableMap<String, String> settings) {
  /** The scales below and above 1. They are not round, so as not to lie alike to a power of two. */
  static final double SMALL = 0.37;

  static final double LARGE = 2.9;

  private static final Map<Spot, Study> STUDIES = new HashMap<>();

  /** Studies share many points, and each is simulated once. */
  private static final Map<String, RunStatistics> RUNS = new HashMap<>();

  private static final Map<String, Sensitivity> SENSITIVITIES = new HashMap<>();

  static Spot of(String study, String machine, String workload) {
    return new Spot(study, machine, workload, ImmutableMap.of());
  }

  /** A bundled machine outside any study. */
  static Spot of(String machine, String workload) {
    return of(machine, machine, workload);
  }

  Spot machine(String label) {
    return new Spot(study, label, workload, settings);
  }

  Spot on(String other) {
    return new Spot(study, machine, other, settings);
  }

  Spot set(String key, Object value) {
    return new Spot(
        study,
        machine,
        workload,
        ImmutableMap.<String, String>builder()
            .putAll(settings)
            .put(key, value.toString())
            .buildKeepingLast());
  }

  Spot scale(double scale) {
    return set("scale", scale);
  }

  Point point() {
    List<Point> points =
        STUDIES.computeIfAbsent(machine(""), Spot::load).points().stream()
            .filter(point -> point.place().machine().equals(machine))
            .toList();
    assertWithMessage("the points that %s names", this).that(points).hasSize(1);
    return points.get(0);
  }

  /** Equal for points that differ in their labels alone. */
  String identity() {
    RunSpec spec = point().spec();
    return Yaml.write(spec.machine().resolved()) + Yaml.write(spec.workload().resolved());
  }

  RunStatistics run() {
    RunStatistics run =
        RUNS.computeIfAbsent(
            identity(), unused -> Runner.inMemory(point().spec(), warning -> {}).statistics());
    assertWithMessage("%s is verified", this).that(run.result().verified()).isTrue();
    return run;
  }

  double seconds() {
    return run().seconds();
  }

  double operateSeconds() {
    return run().phases().getOrDefault("operate", 0L) / run().clockHz().doubleValue();
  }

  /** Whether the busiest part's name matches a regular expression. */
  boolean isLimitedBy(String part) {
    return run().bottleneck().part().matches(part);
  }

  Measurement measurement() {
    return Measurement.of(point(), run(), 0);
  }

  long cost() {
    return measurement().totalCost();
  }

  /** Takes some dozens of runs. */
  Sensitivity sensitivity() {
    return SENSITIVITIES.computeIfAbsent(
        identity(), unused -> Sensitivities.measure(point().spec()));
  }

  private Study load() {
    Node.Mapping set = Node.Mapping.empty();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      set = set.with(setting.getKey(), setting.getValue());
    }
    return Study.load(
        List.of(study),
        Node.Mapping.empty().with("workloads", workload).with("set", set),
        Catalog.onClassPath());
  }
}
