package dbmsim.configs.papers.claims;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Scalars;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A claim beside what the simulator gave. The components are the keys of {@code --json}. */
public record Finding(
    String id,
    String source,
    String claim,
    double paper,
    double measured,
    String tolerance,
    Finding.Verdict verdict,
    Optional<String> reason,
    Evidence evidence,
    Optional<String> control) {
  /** The headings of {@link #cells}. */
  public static final ImmutableList<String> HEADINGS =
      ImmutableList.of("Claim", "Paper", "Ours", "Tolerance", "Verdict", "Evidence");

  /** How a measurement compares with what was expected of it. */
  public enum Verdict {
    REPRODUCED,
    /** Unlike the paper's value, and equal to the one on record. */
    DIFFERS,
    /** Not what was expected, so the simulator has changed. */
    MOVED
  }

  /** Its row in a table. */
  List<String> cells() {
    return List.of(
        id,
        text(paper),
        text(measured),
        tolerance,
        Scalars.nameOf(verdict),
        Scalars.nameOf(evidence));
  }

  /** As the papers print their tables: two decimals, but none from 1,000 up and three below 1. */
  static String text(double value) {
    double size = Math.abs(value);
    return size >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : String.format(Locale.ROOT, size < 1 ? "%.3f" : "%.2f", value).replaceFirst("\\.?0+$", "");
  }
}
