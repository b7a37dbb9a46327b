package dbmsim.configs.report;

import java.util.List;
import java.util.Optional;

/**
 * What halving and doubling the assumptions does to a study's results.
 *
 * @param remarks the changes that a machine refused, and how many have yet to run
 */
public record SensitivityReport(List<Contest> contests, List<String> remarks) {
  /**
   * The points that are measured against one baseline.
   *
   * @param verdict whether their ranking survives; empty for a point that stands alone
   */
  public record Contest(String title, String verdict, List<Tornado> tornadoes) {}

  /**
   * A point's speed-up over its baseline, or its seconds if it has none.
   *
   * @param bars those that move it, the widest first
   */
  public record Tornado(
      String label,
      Optional<String> baseline,
      double value,
      double least,
      double most,
      List<Bar> bars) {}

  /** The value with one assumption halved and doubled; empty where that did not run. */
  public record Bar(String assumption, Optional<Double> halved, Optional<Double> doubled) {}
}
