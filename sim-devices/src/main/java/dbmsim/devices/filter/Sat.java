package dbmsim.devices.filter;

import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.WideSignal;

/**
 * The source and target single-bit wide RAMs of one level (the paper's Figure 7). A bit says that a
 * bucket has tuples, and so also that its head in memory is valid.
 */
final class Sat {
  private final WideSignal source;
  private final WideSignal target;

  Sat(Scope scope, int buckets) {
    source = scope.wideSignal("source", buckets, Notation.BITS, "The buckets with source tuples.");
    target = scope.wideSignal("target", buckets, Notation.BITS, "The buckets with target tuples.");
  }

  void clear() {
    source.clear();
    target.clear();
  }

  void mark(Side side, int address) {
    (side == Side.SOURCE ? source : target).setBit(address);
  }

  boolean isMarked(Side side, int address) {
    return (side == Side.SOURCE ? source : target).bit(address);
  }
}
