package dbmsim.devices.conventional.methods;

import java.util.Arrays;

/**
 * How one split shares a file among its branches (Bratbergsengen, 1984, section 4 and figure 2).
 *
 * <p>The file is to end as a number of equal partitions, the leaves, but a split can write only as
 * many files as it has buffers. Records are copied least often if the splits form a balanced tree.
 * This is the root of that tree: it says how many leaves lie under each branch, and so what share
 * of the records goes there.
 */
final class SplitPattern {
  private final long leaves;
  private final long[] ends;

  SplitPattern(int ways, long leaves) {
    this.leaves = leaves;
    ends = new long[(int) Math.min(ways, leaves)];
    long most = 1;
    while (most * ways < leaves) {
      most *= ways;
    }
    // Every branch gets a full tree of the lesser height, and as few as possible get more.
    long least = Math.max(1, most / ways);
    long extra = leaves - least * ends.length;
    for (int branch = 0; branch < ends.length; branch++) {
      ends[branch] = (branch + 1) * least + Math.min(extra, (branch + 1) * (most - least));
    }
  }

  int branches() {
    return ends.length;
  }

  long leavesOf(int branch) {
    return ends[branch] - (branch == 0 ? 0 : ends[branch - 1]);
  }

  /** Chooses by the high half of a hash, in proportion to the branches' leaves. */
  int branchOf(long hash) {
    int found = Arrays.binarySearch(ends, (hash >>> Integer.SIZE) % leaves + 1);
    return found >= 0 ? found : -found - 1;
  }
}
