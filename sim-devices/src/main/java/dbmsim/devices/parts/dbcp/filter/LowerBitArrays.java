package dbmsim.devices.parts.dbcp.filter;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.WideSignal;
import java.util.stream.IntStream;

/**
 * The bit arrays of dynamic coders that are below the current level.
 *
 * <p>A fixed coder is of no use there: it gave every tuple of the lists the same address. A dynamic
 * one gives fresh addresses, but its SAT is saved in the stack, so it marks an array of its own.
 */
final class LowerBitArrays {
  private final CoderBank coders;
  private final WideSignal[] arrays;
  private final Counter sieved;

  LowerBitArrays(Scope scope, CoderBank coders, int levels, int buckets) {
    this.coders = coders;
    arrays =
        IntStream.range(0, levels - 1)
            .mapToObj(
                n ->
                    scope
                        .child("coder" + n)
                        .wideSignal("bits", buckets, Notation.BITS, "The sources' addresses."))
            .toArray(WideSignal[]::new);
    sieved =
        scope.counter(
            "sieved_below",
            "tuples",
            "Targets that only the coders below the current level ruled out.");
  }

  void clear() {
    for (WideSignal array : arrays) {
      array.clear();
    }
  }

  void mark(int sp) {
    for (int n = 0; n < sp; n++) {
      arrays[n].setBit(coders.address(n));
    }
  }

  /** Tests a target, and counts it if it is ruled out. */
  boolean sieve(int sp) {
    for (int n = 0; n < sp; n++) {
      if (!arrays[n].bit(coders.address(n))) {
        sieved.increment();
        return true;
      }
    }
    return false;
  }
}
