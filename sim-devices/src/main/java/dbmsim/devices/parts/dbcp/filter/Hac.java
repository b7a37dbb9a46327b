package dbmsim.devices.parts.dbcp.filter;

import dbmsim.core.model.Scope;
import dbmsim.core.signal.Signal;

/**
 * A hash address comparator (Shin and Meltzer, HIMOD, Figure 8). While a list is divided, its
 * register holds the first address and its JK flip-flop falls when another differs. Afterwards the
 * register counts through the buckets, and keeps the place while the level is down in the stack.
 */
final class Hac {
  private final int buckets;
  private final Signal addressSignal;
  private final Signal sameSignal;
  private int address;
  private boolean loaded;
  private boolean same;
  private boolean stuck;

  Hac(Scope scope, int buckets) {
    this.buckets = buckets;
    addressSignal =
        scope.number(
            "address",
            buckets,
            "The first hash address, or the next bucket. The top bit is the carry out.");
    sameSignal = scope.flag("same", "1 while every address has equalled the first.");
  }

  void stick(Fault fault) {
    setSame(fault.stuckAt() == 1);
    stuck = true;
  }

  void arm() {
    loaded = false;
    setSame(true);
  }

  void compare(int incoming) {
    if (!loaded) {
      loaded = true;
      setAddress(incoming);
    } else if (incoming != address) {
      setSame(false);
    }
  }

  void rewind() {
    setAddress(0);
  }

  /** Stops at the carry. */
  void add(int steps) {
    setAddress(Math.min(address + steps, buckets));
  }

  int address() {
    return address;
  }

  boolean isSame() {
    return same;
  }

  boolean isExhausted() {
    return address == buckets;
  }

  private void setAddress(int value) {
    address = value;
    addressSignal.set(value);
  }

  private void setSame(boolean value) {
    if (!stuck) {
      same = value;
      sameSignal.set(value);
    }
  }
}
