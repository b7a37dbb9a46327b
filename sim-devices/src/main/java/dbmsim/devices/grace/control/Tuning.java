package dbmsim.devices.grace.control;

import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Bucket size tuning (Kitsuregawa et al., 1983, section 4.1 [3]). A hash function fills buckets
 * unevenly, and uneven buckets stall the pipeline. So the operands are hashed into more buckets
 * than are needed, and these are combined ("integrated") into ones of nearly equal size that fit a
 * processor.
 *
 * <p>The paper does not say which to combine. This is the greedy rule for balancing loads: take the
 * buckets from the largest down, and add each to the smallest combination so far.
 */
final class Tuning {
  private Tuning() {}

  /**
   * Combines buckets into at most {@code wanted}, or into more if one would exceed the capacity.
   * The lists in {@code small} are reused.
   */
  static List<List<Tuple>> integrate(List<List<Tuple>> small, int wanted, int capacity) {
    List<List<Tuple>> tuned = new ArrayList<>();
    PriorityQueue<Integer> emptiest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(n -> tuned.get(n).size()).thenComparing(n -> n));
    List<List<Tuple>> largestFirst = new ArrayList<>(small);
    largestFirst.sort(Comparator.comparingInt(bucket -> -bucket.size()));
    for (List<Tuple> bucket : largestFirst) {
      if (tuned.size() < wanted
          || tuned.get(emptiest.element()).size() + bucket.size() > capacity) {
        tuned.add(bucket);
        emptiest.add(tuned.size() - 1);
      } else {
        int into = emptiest.remove();
        tuned.get(into).addAll(bucket);
        emptiest.add(into);
      }
    }
    return tuned;
  }
}
