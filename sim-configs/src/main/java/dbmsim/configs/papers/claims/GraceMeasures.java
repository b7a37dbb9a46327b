package dbmsim.configs.papers.claims;

import com.google.common.collect.ImmutableList;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import dbmsim.configs.run.RunStatistics;
import dbmsim.devices.parts.sorter.PipelineSorter;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Measures the claims of Kitsuregawa et al., 1983. */
final class GraceMeasures {
  /** The time for a Wisconsin row of 208 bytes to enter a sorter at the paper's 3 MB/s. */
  static final double TUPLE_SECONDS = 208 / 3e6;

  private static final int SORTER_STAGES = 12;

  /**
   * Each is about 1.3 times the last, so that they fall all over the span between powers of two.
   */
  private static final ImmutableList<Double> SCALES =
      ImmutableList.of(2.5, 3.3, 4.4, 5.8, 7.6, 10.0);

  /** Enough of them for one such span. */
  private static final ImmutableList<Double> OCTAVE = SCALES.subList(0, 4);

  private static final ImmutableList<Double> SMALL_SCALES =
      ImmutableList.of(0.7, 1.0, 1.3, 1.8, 2.4);
  private static final ImmutableList<Double> CROWDED_SCALES =
      ImmutableList.of(0.7, 0.85, 1.0, 1.15);
  private static final ImmutableList<Integer> BANKS = ImmutableList.of(1, 2, 3, 4, 6, 8);

  /** A crowded bank has 64 groups of chips, with a page at each position of their loops. */
  private static final int CROWDED_LOOP = 64;

  private static final int CROWDED_PAGES = 64 * CROWDED_LOOP;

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
    measures.add("grace.join-time.size", () -> exponent(SCALES, scale -> join("grace", scale, 4)));
    measures.add("grace.join-time.banks", () -> exponent(BANKS, banks -> join("grace", 5, banks)));
    measures.add(
        "grace.cellular-time.size",
        () -> exponent(SMALL_SCALES, scale -> join("cellular", scale, 4)));
    measures.add(
        "grace.cellular-time.banks", () -> exponent(BANKS, cells -> join("cellular", 1, cells)));
    measures.add(
        "grace.bucket-time.sorter",
        () ->
            IntStream.rangeClosed(1, 40)
                .mapToDouble(hundreds -> sorterSteps(100 * hundreds))
                .average()
                .orElseThrow());
    measures.add(
        "grace.bucket-time.machine",
        () -> over(OCTAVE, scale -> tupleTimes(join("grace", scale, 4))).mean());
    measures.add(
        "grace.gap", () -> over(OCTAVE, scale -> overhead(lab, join("grace", scale, 4))).max());
    for (String feature : List.of("memory.buffer_loops", "flat_distribution", "bucket_tuning")) {
      measures.add(
          "grace.features." + feature.replace("memory.", "").replace('_', '-'),
          () -> over(SMALL_SCALES, scale -> gain(feature, scale)).min());
    }
    measures.add("grace.hidden-hashing", this::readingsInThreeWayJoin);
    measures.add(
        "grace.converging-overflows",
        () ->
            over(
                    CROWDED_SCALES,
                    scale -> lab.total(crowded("converging", scale), "memory.*tuples_overflowed"))
                .min());
    measures.add(
        "grace.spreading-fits",
        () -> over(CROWDED_SCALES, scale -> fullest(crowded("grace", scale))).max());
  }

  private static Stats over(List<Double> scales, DoubleUnaryOperator figure) {
    return Stats.of(scales.stream().mapToDouble(figure::applyAsDouble));
  }

  /** The power of a parameter that time follows: the least-squares slope of their logarithms. */
  private <T extends Number> double exponent(List<T> values, Function<T, Experiment> experiment) {
    PairedStatsAccumulator points = new PairedStatsAccumulator();
    for (T value : values) {
      points.add(
          StrictMath.log(value.doubleValue()),
          StrictMath.log(lab.seconds(experiment.apply(value))));
    }
    return points.leastSquaresFit().slope();
  }

  private double gain(String feature, double scale) {
    Experiment skewed = Experiment.of("grace", "skewed").set("scale", scale);
    return lab.seconds(skewed.set(feature, false)) / lab.seconds(skewed);
  }

  /** The share of its pages that the fullest bank used. */
  private double fullest(Experiment crowded) {
    return lab.values(crowded, "memory.*pages_peak").getMax() / CROWDED_PAGES;
  }

  private static double sorterSteps(int count) {
    PipelineSorter<Integer> sorter = new PipelineSorter<>(SORTER_STAGES);
    sorter.begin(count, Comparator.naturalOrder(), record -> 0);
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

  private static Experiment crowded(String machine, double scale) {
    return Experiment.of(machine, "skewed")
        .set("memory.modules", 8)
        .set("scale", scale)
        .set("memory.loop_length", CROWDED_LOOP)
        .set("relations.skewed.exponent", 2);
  }
}
