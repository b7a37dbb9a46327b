package dbmsim.configs.papers.claims;

import dbmsim.configs.run.RunStatistics;
import dbmsim.devices.parts.sorter.PipelineSorter;
import java.util.Comparator;
import java.util.List;

/** Measures the claims of Kitsuregawa et al., 1983. */
final class GraceMeasures {
  /** The time for a Wisconsin row of 208 bytes to enter a sorter at the paper's 3 MB/s. */
  static final double TUPLE_SECONDS = 208 / 3e6;

  private static final int SORTER_STAGES = 12;

  private final Lab lab;

  GraceMeasures(Lab lab) {
    this.lab = lab;
  }

  /** Joins {@code scale} times 10,000 Wisconsin rows with a tenth as many. */
  static Experiment join(String machine, double scale, int banks) {
    return Experiment.of(machine, "wisconsin-abprime")
        .set("scale", scale)
        .set("memory.modules", banks);
  }

  /** The steps for which major lines waited for a wanted page, over those that shifted one out. */
  static double overhead(Lab lab, Experiment experiment) {
    return lab.total(experiment, "memory.*gap_steps") / lab.total(experiment, "memory.*read_steps");
  }

  void addTo(Measures measures) {
    Experiment large = join("grace", 10, 4);
    measures.add("grace.join-time.size", () -> exponent(join("grace", 2.5, 4), large, 4));
    measures.add(
        "grace.join-time.banks", () -> exponent(join("grace", 10, 1), join("grace", 10, 8), 8));
    measures.add(
        "grace.cellular-time.size",
        () -> exponent(join("cellular", 1, 4), join("cellular", 2, 4), 2));
    measures.add(
        "grace.cellular-time.banks",
        () -> exponent(join("cellular", 1, 1), join("cellular", 1, 4), 4));
    measures.add("grace.bucket-time.sorter", GraceMeasures::sorterSteps);
    measures.add("grace.bucket-time.machine", () -> tupleTimes(large));
    measures.add("grace.gap", () -> overhead(lab, large));
    Experiment skewed = Experiment.of("grace", "skewed").set("scale", 10);
    for (String feature : List.of("memory.buffer_loops", "flat_distribution", "bucket_tuning")) {
      measures.add(
          "grace.features." + feature.replace("memory.", "").replace('_', '-'),
          () -> lab.seconds(skewed.set(feature, false)) / lab.seconds(skewed));
    }
    measures.add("grace.hidden-hashing", this::readingsInThreeWayJoin);
    measures.add(
        "grace.converging-overflows",
        () -> lab.total(crowded("converging"), "memory.*tuples_overflowed"));
    measures.add("grace.spreading-fits", () -> lab.total(crowded("grace"), "control.passes"));
  }

  /**
   * The power of a parameter that time follows, from two runs in which it is {@code factor} apart.
   */
  private double exponent(Experiment low, Experiment high, int factor) {
    return StrictMath.log(lab.seconds(high) / lab.seconds(low)) / StrictMath.log(factor);
  }

  private static double sorterSteps() {
    int count = 1 << SORTER_STAGES;
    PipelineSorter<Integer> sorter = new PipelineSorter<>(SORTER_STAGES);
    sorter.begin(count, Comparator.naturalOrder());
    int steps = 0;
    for (int out = 0; out < count; steps++) {
      if (sorter.step(steps < count ? Integer.valueOf(count - steps) : null) != null) {
        out++;
      }
    }
    return (double) steps / count;
  }

  private double tupleTimes(Experiment experiment) {
    RunStatistics run = lab.run(experiment);
    long cycles =
        run.time().keySet().stream()
            .filter(part -> part.matches("processor\\d+"))
            .mapToLong(part -> run.cyclesIn(part, "gathering") + run.cyclesIn(part, "emitting"))
            .sum();
    return cycles
        / run.clockHz().doubleValue()
        / TUPLE_SECONDS
        / lab.total(experiment, "processor.*tuples_sorted");
  }

  /** A hashing phase would read the intermediate result from the banks a second time. */
  private double readingsInThreeWayJoin() {
    Experiment query = Experiment.of("grace", "wisconsin-cselaselb");
    double operands =
        lab.total(query, "disk.*tuples_stored")
            + lab.total(query, "processor.*tuples_built")
            - lab.run(query).result().rows();
    return lab.total(query, "memory.*tuples_read") / operands;
  }

  private static Experiment crowded(String machine) {
    return Experiment.of(machine, "skewed")
        .set("memory.modules", 8)
        .set("memory.loop_length", 64)
        .set("relations.skewed.exponent", 2);
  }
}
