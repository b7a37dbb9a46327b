package dbmsim.devices.conventional.methods;

import static java.util.Comparator.comparingDouble;

import java.util.stream.IntStream;

/**
 * Into how many partitions two operands are to be split, and how large each is to be.
 *
 * @param leaves the partitions; 1 means that nested loop takes the operands as they are
 * @param passes the passes of nested loop for each, which Bratbergsengen, 1984, calls x
 */
public record PartitionPlan(long leaves, int passes) {
  /**
   * The paper's best x is at most 6. The steps of formula (1) can move it, so twice that is tried.
   */
  private static final int MOST_PASSES = 12;

  /** Partitions of {@code passes} workspaces, for an operand that fills {@code loads} of them. */
  static PartitionPlan of(double loads, double fillFactor, int passes) {
    return new PartitionPlan(
        loads <= passes ? 1 : (long) Math.ceil(loads / (passes * fillFactor)), passes);
  }

  /**
   * The plan with the least transfers by the paper's Tx (section 4, "Problems with variable bucket
   * size"). Larger partitions save splits, but B is read again for each workspace of A.
   *
   * <p>The paper finds x with log N for the number of stages. That promises a saving even where one
   * split is enough, so here each whole x is tried with the exact formula (1).
   */
  public static PartitionPlan cheapest(
      int ways, double loads, double fillFactor, double bytesA, double bytesB) {
    return IntStream.rangeClosed(1, MOST_PASSES)
        .mapToObj(passes -> of(loads, fillFactor, passes))
        .min(
            comparingDouble(
                plan -> 2 * stages(ways, plan.leaves) * (bytesA + bytesB) + plan.passes * bytesB))
        .orElseThrow();
  }

  /**
   * How many merges or splits the mean record goes through, when there are so many files and each
   * step takes at most {@code ways}. This is w(s, N) of the paper's formula (1).
   */
  public static double stages(int ways, long files) {
    if (files <= 1) {
      return 0;
    }
    int height = 1;
    long leaves = ways;
    for (; leaves < files; leaves *= ways) {
      height++;
    }
    long raised = height == 1 ? 0 : (leaves - files) / (ways - 1);
    return height - (double) raised / files;
  }
}
