package dbmsim.configs.papers.claims;

import java.util.Optional;

/**
 * One value from a paper.
 *
 * @param source the paper, and the place in it
 * @param statement what is claimed and how it is measured, which the cells of a table share
 * @param control what must fail the claim, which a prediction has and no other claim
 */
public record Claim(
    String id,
    String source,
    String statement,
    double paper,
    Tolerance tolerance,
    Evidence evidence,
    Optional<Control> control,
    Optional<Claim.Known> known) {
  /** Simulation is deterministic, so this need only cover the rounding of a recorded value. */
  private static final Tolerance UNMOVED = new Tolerance(Tolerance.Kind.PERCENT, 1);

  /** A known difference: the value that dbmsim gives, and why. */
  public record Known(double value, String reason) {}

  Finding judge(double measured) {
    boolean agrees = tolerance.admits(paper, measured);
    if (known.isEmpty()) {
      return agrees
          ? finding(measured, Finding.Verdict.REPRODUCED, Optional.empty())
          : moved(measured, "This is outside the tolerance, and no known difference.");
    }
    Known difference = known.get();
    return !agrees && UNMOVED.admits(difference.value(), measured)
        ? finding(measured, Finding.Verdict.DIFFERS, Optional.of(difference.reason()))
        : moved(measured, "This was known to differ, at " + Finding.text(difference.value()) + ".");
  }

  private Finding moved(double measured, String reason) {
    return finding(measured, Finding.Verdict.MOVED, Optional.of(reason));
  }

  private Finding finding(double measured, Finding.Verdict verdict, Optional<String> reason) {
    return new Finding(
        id,
        source,
        statement,
        paper,
        measured,
        tolerance.text(),
        verdict,
        reason,
        evidence,
        control.map(Control::text));
  }
}
