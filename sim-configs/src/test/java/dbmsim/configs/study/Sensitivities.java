package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Range;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.configs.study.Sensitivity.Swing;
import java.util.Optional;
import java.util.stream.Stream;

/** Measures a {@link Sensitivity} without a study's folder. */
public final class Sensitivities {
  private Sensitivities() {}

  /** Simulates a run and all its trials on all cores. */
  public static Sensitivity measure(RunSpec spec) {
    Dataset data = new Dataset(spec.workload(), warning -> {});
    Ending plain = Sensitivity.attempt(spec, data, execution -> {});
    if (!(plain instanceof Ending.Timed timed && timed.verified())) {
      throw new AssertionError("the unchanged run gave no right result: " + plain);
    }
    return new Sensitivity(
        timed.seconds(),
        Variation.of(spec).parallelStream()
            .map(
                variation ->
                    variation
                        .trial(
                            varied ->
                                Optional.of(Sensitivity.attempt(varied, data, execution -> {})))
                        .orElseThrow())
            .collect(toImmutableList()));
  }

  /** The least and the greatest speed-up over {@code base}, the unchanged one included. */
  public static Range<Double> speedUp(Sensitivity own, Sensitivity base) {
    return Range.encloseAll(
        Stream.concat(
                Stream.of(base.seconds() / own.seconds()),
                own.swings(base).stream().map(Swing::speedUp))
            .toList());
  }
}
