package dbmsim.configs.papers.claims;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.papers.survey.Candidate;
import dbmsim.configs.papers.survey.KeySet;
import dbmsim.configs.papers.survey.Score;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Measures the mean square deviations of Shin and Meltzer's survey of hash coders. */
final class SurveyMeasures {
  private static final int SEEDS = 20;

  private final Supplier<List<KeySet>> numbers = sets(KeySet::numbers);

  private final Control control;

  SurveyMeasures(Control control) {
    this.control = control;
  }

  void addTo(Measures measures) {
    for (String rotations :
        List.of("0-10-20-30", "0-11-22-25", "0-12-17-29", "0-13-18-31", "0-15-22-29")) {
      for (int bit = 1; bit < Integer.SIZE; bit += Byte.SIZE) {
        measures.add(
            "survey.table3.fs-" + rotations + "." + bits(bit),
            msd(fs(rotations).with("first_bit", bit), numbers));
      }
    }
    for (int divisor = 241; divisor <= 263; divisor++) {
      measures.add(
          "survey.table4." + divisor,
          msd(Candidate.of("division").with("divisor", divisor), numbers));
    }
    for (int bit = 11; bit <= 13; bit++) {
      // The coders count from the low end of the folded 11 bits, and of the square's low word.
      measures.add(
          "survey.table5." + bits(bit),
          msd(Candidate.of("fold-boundary").with("first_bit", bit - 10), numbers));
      measures.add(
          "survey.table6." + bits(bit),
          msd(Candidate.of("midsquare").with("first_bit", 26 - bit), numbers));
    }
    for (String method :
        List.of("mapping", "additive-mapping", "shift-fold-loading", "hu-tucker")) {
      measures.add("survey.table1." + method, msd(Candidate.of(method), numbers));
    }
    for (String method : List.of("multiplicative", "radix", "random")) {
      measures.add("survey.arithmetic." + method, msd(Candidate.of(method), numbers));
    }
    ImmutableMap.of(
            "rcn", sets(KeySet::randomNames), "gcn", sets(KeySet::generalNames), "rns", numbers)
        .forEach(
            (name, keys) -> {
              measures.add("survey.pearson." + name, msd(Candidate.of("pearson"), keys));
              for (int bytes : List.of(2, 4)) {
                measures.add(
                    "survey.digit-analysis." + bytes + "-bytes." + name,
                    msd(Candidate.of("digit-analysis").with("encoded_bytes", bytes), keys));
              }
            });
    Supplier<List<KeySet>> digits = sets(KeySet::uniformDigits);
    measures.add("survey.even-digits.fs", msd(fs("0-13-18-31").with("first_bit", 1), digits));
    measures.add(
        "survey.even-digits.division", msd(Candidate.of("division").with("divisor", 242), digits));
  }

  private static Candidate fs(String rotations) {
    return Candidate.of("fs").with("rotations", "[" + rotations.replace("-", ", ") + "]");
  }

  private static String bits(int first) {
    return "bits-" + first + "-" + (first + Byte.SIZE - 1);
  }

  private static Supplier<List<KeySet>> sets(LongFunction<KeySet> generator) {
    return Suppliers.memoize(() -> LongStream.rangeClosed(1, SEEDS).mapToObj(generator).toList());
  }

  private DoubleSupplier msd(Candidate coder, Supplier<List<KeySet>> sets) {
    return () ->
        sets.get().stream()
            .mapToDouble(keys -> Score.of(control.applyTo(coder), keys).msd())
            .average()
            .orElseThrow();
  }
}
