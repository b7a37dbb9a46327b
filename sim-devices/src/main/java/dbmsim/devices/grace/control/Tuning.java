package dbmsim.devices.grace.control;

import com.google.common.math.IntMath;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Bucket size tuning (Kitsuregawa et al., 1983, section 4.1 [3]). A hash function fills buckets
 * unevenly, and uneven buckets stall the pipeline. So the operands are hashed into more buckets
 * than are needed, and these are combined ("integrated") into ones of nearly equal size, "close to
 * the processor's capacity". The paper does not say which to combine.
 *
 * <p>A sorter takes 2n record times for n tuples if n is a power of two, and nearly 3n just above
 * one. Buckets that fill all its stages would be too few to keep the processors busy, so each power
 * of two counts here as a capacity: that of the first few stages.
 */
public enum Tuning {
  /** Each hashed bucket is a task. */
  NONE,
  /** Tasks are made equal, whatever size that gives. */
  EQUAL,
  /** Tasks are filled up to a power of two. */
  TO_SORTER;

  /**
   * Combines buckets into about {@code wanted} tasks for so many processors. No bucket is empty or
   * exceeds the capacity, and no task will.
   */
  List<List<Tuple>> integrate(List<List<Tuple>> buckets, int wanted, int capacity, int processors) {
    if (this == NONE || buckets.isEmpty()) {
      return buckets;
    }
    if (this == EQUAL) {
      return balance(buckets, wanted, capacity);
    }
    // Of the powers of two on either side of an equal share, the greater can be filled more
    // exactly, and the lesser fills and drains the pipeline sooner.
    long share = buckets.stream().mapToLong(List::size).sum() / wanted;
    int below = IntMath.floorPowerOfTwo((int) Math.max(1, share));
    List<List<Tuple>> lesser = fill(buckets, Math.min(below, capacity));
    List<List<Tuple>> greater = fill(buckets, Math.min(2 * below, capacity));
    return estimate(greater, processors) < estimate(lesser, processors) ? greater : lesser;
  }

  /**
   * Takes the buckets from the largest down, and adds each to the smallest task so far. Makes more
   * than {@code wanted} only if one would exceed the capacity.
   */
  private static List<List<Tuple>> balance(List<List<Tuple>> buckets, int wanted, int capacity) {
    List<List<Tuple>> tasks = new ArrayList<>();
    PriorityQueue<Integer> emptiest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(n -> tasks.get(n).size()).thenComparing(n -> n));
    List<List<Tuple>> largestFirst = new ArrayList<>(buckets);
    largestFirst.sort(Comparator.comparingInt(bucket -> -bucket.size()));
    for (List<Tuple> bucket : largestFirst) {
      if (tasks.size() < wanted
          || tasks.get(emptiest.element()).size() + bucket.size() > capacity) {
        tasks.add(new ArrayList<>(bucket));
        emptiest.add(tasks.size() - 1);
      } else {
        int into = emptiest.remove();
        tasks.get(into).addAll(bucket);
        emptiest.add(into);
      }
    }
    return tasks;
  }

  /**
   * Starts each task with the largest bucket left, and goes on adding the largest that keeps it
   * within {@code limit}. A bucket above the limit so stays alone, and comes first.
   */
  private static List<List<Tuple>> fill(List<List<Tuple>> buckets, int limit) {
    TreeMap<Integer, ArrayDeque<List<Tuple>>> left = new TreeMap<>();
    for (List<Tuple> bucket : buckets) {
      left.computeIfAbsent(bucket.size(), size -> new ArrayDeque<>()).add(bucket);
    }
    List<List<Tuple>> tasks = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Tuple> task = new ArrayList<>();
      for (Map.Entry<Integer, ArrayDeque<List<Tuple>>> next = left.lastEntry();
          next != null;
          next = left.floorEntry(limit - task.size())) {
        task.addAll(next.getValue().remove());
        if (next.getValue().isEmpty()) {
          left.remove(next.getKey());
        }
      }
      tasks.add(task);
    }
    return tasks;
  }

  /**
   * What the planner expects of some tasks, in record times: each processor's share of the work,
   * and one typical task for the pipeline to fill and drain.
   */
  private static long estimate(List<List<Tuple>> tasks, int processors) {
    long[] times =
        tasks.stream()
            .mapToLong(task -> (long) task.size() + IntMath.ceilingPowerOfTwo(task.size()))
            .sorted()
            .toArray();
    return Arrays.stream(times).sum() / processors + times[times.length / 2];
  }
}
