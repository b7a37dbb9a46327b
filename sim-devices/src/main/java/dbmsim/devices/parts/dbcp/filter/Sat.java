package dbmsim.devices.parts.dbcp.filter;

import com.google.common.collect.ObjectArrays;
import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.WideSignal;

/**
 * The SAT of one level: two RAMs, each one bit wide, for the source and the target (Shin and
 * Meltzer, HIMOD, Figure 7). A bit says that a bucket has tuples, and so also that its head in
 * memory is valid.
 */
final class Sat {
  private final WideSignal source;
  private final WideSignal target;
  private Fault[] faults = {};

  Sat(Scope scope, int buckets) {
    source = scope.wideSignal("source", buckets, Notation.BITS, "The buckets with source tuples.");
    target = scope.wideSignal("target", buckets, Notation.BITS, "The buckets with target tuples.");
  }

  void stick(Fault fault) {
    faults = ObjectArrays.concat(faults, fault);
    holdStuckCells();
  }

  void clear() {
    source.clear();
    target.clear();
    holdStuckCells();
  }

  void mark(Side side, int address) {
    (side == Side.SOURCE ? source : target).setBit(address);
    holdStuckCells();
  }

  boolean isMarked(Side side, int address) {
    return (side == Side.SOURCE ? source : target).bit(address);
  }

  /** The bits of 64 buckets. */
  long word(Side side, int index) {
    return (side == Side.SOURCE ? source : target).word(index);
  }

  private void holdStuckCells() {
    for (Fault fault : faults) {
      WideSignal ram = fault.at() == Fault.Place.SAT_SOURCE ? source : target;
      if (fault.stuckAt() == 1) {
        ram.setBit(fault.index());
      } else {
        ram.clearBit(fault.index());
      }
    }
  }
}
