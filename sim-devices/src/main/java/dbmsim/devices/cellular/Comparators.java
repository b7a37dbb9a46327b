package dbmsim.devices.cellular;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.bubble.Tuple;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;

/** A cell's comparand registers, each with a comparator. All see a passing tuple at once. */
final class Comparators {
  private final Counter comparisons;
  private Tuple[] comparands = new Tuple[0];
  private int[] digests = new int[0];

  Comparators(Scope scope) {
    comparisons = scope.counter("comparisons", "pairs", "Pairs of keys compared.");
  }

  /**
   * Differs for most unequal keys. It spares the simulator, not the machine, a look at the bytes.
   */
  static int digest(Tuple tuple) {
    return Arrays.hashCode(tuple.key());
  }

  void load(List<Tuple> tuples) {
    comparands = tuples.toArray(new Tuple[0]);
    digests = new int[comparands.length];
    Arrays.setAll(digests, n -> digest(comparands[n]));
  }

  /**
   * Passes a tuple by. If it makes results, {@code out} gets what the tuple unit needs for them.
   */
  void pass(Tuple own, int digest, Comparing bucket, ArrayDeque<Tuple> out) {
    if (digests.length == 0) {
      bucket.readOut(own, out);
      return;
    }
    comparisons.add(digests.length);
    for (int n = 0; n < digests.length; n++) {
      if (digests[n] == digest && comparands[n].hasKeyOf(own)) {
        bucket.match(comparands[n], own, out);
      }
    }
    if (!out.isEmpty()) {
      out.add(own);
    }
  }
}
