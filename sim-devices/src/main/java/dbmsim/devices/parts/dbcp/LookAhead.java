package dbmsim.devices.parts.dbcp;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.dbcp.filter.FilterUnit;

/**
 * Holds a push back until the HAC has found the next wanted pair of buckets, so that the stack
 * keeps that pair's address (Shin and Meltzer, HIMOD, section IV.C.3).
 */
final class LookAhead {
  private final FilterUnit filter;
  private final Counter passed;
  private boolean holding;

  LookAhead(Scope scope, FilterUnit filter) {
    this.filter = filter;
    passed =
        scope.counter(
            "buckets_looked_ahead", "buckets", "Buckets that the HACs passed just before a push.");
  }

  void hold(boolean push) {
    holding = push;
  }

  /** Passes one bucket, which takes a cycle. If there is none to pass, it lets the push go. */
  boolean step() {
    if (!holding) {
      return false;
    }
    holding = !filter.isWanted() && !filter.isExhausted();
    if (holding) {
      filter.step();
      passed.increment();
    } else {
      filter.setSp(filter.sp() + 1);
    }
    return holding;
  }
}
