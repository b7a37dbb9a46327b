package dbmsim.devices.grace.control;

import dbmsim.devices.parts.bubble.Tuple;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Bucket size tuning (Kitsuregawa et al., 1983, section 4.1 [3]). */
final class Tuning {
  private Tuning() {}

  /**
   * Integrates small buckets into about {@code wanted} of nearly equal size, none above the
   * capacity: the largest first, each into the emptiest.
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
