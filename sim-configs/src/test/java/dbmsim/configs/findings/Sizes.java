package dbmsim.configs.findings;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.study.Sensitivities;
import java.util.function.ToDoubleFunction;

/**
 * The values of {@code scale} at which a section compares its points.
 *
 * @param thorough whether to measure ranges, each of which takes some dozens of runs
 * @param measured how many of the scales, from the first, this run simulates
 */
record Sizes(boolean thorough, ImmutableList<Double> scales, int measured) {
  /** Only a thorough run goes beyond the first scale, which is the quickest. */
  static Sizes of(boolean thorough, Double... scales) {
    return new Sizes(thorough, ImmutableList.copyOf(scales), thorough ? scales.length : 1);
  }

  Sizes allMeasured() {
    return new Sizes(thorough, scales, scales.size());
  }

  /** The speed-up of the whole run, with its range. */
  Gain ranged(Spot spot, Spot base) {
    double first = scales.get(0);
    return new Gain(
        plain(spot, base).values(),
        thorough
            ? Figure.of(
                Sensitivities.speedUp(
                    spot.scale(first).sensitivity(), base.scale(first).sensitivity()))
            : Figure.unmeasuredRange());
  }

  Gain plain(Spot spot, Spot base) {
    return gain(spot, base, Spot::seconds);
  }

  /** The speed-up of the {@code operate} phase. */
  Gain operate(Spot spot, Spot base) {
    return gain(spot, base, Spot::operateSeconds);
  }

  /** Fills a row with the speed-ups and the range. */
  Gain row(Passage page, String label, Spot spot, Spot base) {
    Gain gain = ranged(spot, base);
    page.row(label, gain.figure());
    return gain;
  }

  boolean isLimitedBy(Spot spot, String part) {
    return scales.stream().limit(measured).allMatch(scale -> spot.scale(scale).isLimitedBy(part));
  }

  private Gain gain(Spot spot, Spot base, ToDoubleFunction<Spot> time) {
    ImmutableList.Builder<Numeral> values = ImmutableList.builder();
    for (int i = 0; i < scales.size(); i++) {
      double scale = scales.get(i);
      values.add(
          i < measured
              ? Numeral.of(
                  time.applyAsDouble(base.scale(scale)) / time.applyAsDouble(spot.scale(scale)))
              : Numeral.unmeasured());
    }
    return new Gain(values.build(), Figure.of());
  }
}
