package dbmsim.configs.study;

import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.configs.study.Sensitivity.Trial;
import dbmsim.core.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A run that is to be repeated with one assumption times a factor. */
record Variation(RunSpec plain, Assumption assumption, double factor) {
  /** Leaves out a count of 1 halved, which rounds back to itself. */
  static List<Variation> of(RunSpec spec) {
    return Assumption.of(spec.machine()).stream()
        .flatMap(
            assumption ->
                Sensitivity.FACTORS.stream()
                    .filter(factor -> !assumption.times(factor).equals(assumption.times(1)))
                    .map(factor -> new Variation(spec, assumption, factor)))
        .toList();
  }

  /** The changed run; empty if the machine refuses the value outright. */
  Optional<RunSpec> varied() {
    try {
      return Optional.of(assumption.scale(plain, factor));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /**
   * What became of it.
   *
   * @param ending gives that of the changed run, if known. It is not asked if the machine refuses
   *     the value outright.
   */
  Optional<Trial> trial(Function<RunSpec, Optional<Ending>> ending) {
    RunSpec varied;
    try {
      varied = assumption.scale(plain, factor);
    } catch (BadInputException e) {
      return Optional.of(new Trial(assumption, factor, Ending.Refused.by(e)));
    }
    return ending.apply(varied).map(known -> new Trial(assumption, factor, known));
  }
}
