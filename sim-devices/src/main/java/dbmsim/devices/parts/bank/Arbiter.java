package dbmsim.devices.parts.bank;

import dbmsim.core.kernel.Kernel;
import java.util.List;

/**
 * Finds the group of chips that first has a tuple for the visit being served, or among equals the
 * first of {@link Visit#groups}. It is a tournament, so a tuple costs a match at each level.
 */
final class Arbiter {
  /** Node n has the winner of nodes 2n and 2n + 1. The groups' places are the leaves. */
  private final int[] winners;

  private final long[] readyAt;
  private List<ChipGroup> groups = List.of();
  private int leaves;

  Arbiter(int mostGroups) {
    readyAt = new long[leavesFor(mostGroups)];
    winners = new int[2 * readyAt.length];
  }

  void begin(Visit visit) {
    groups = visit.groups;
    leaves = leavesFor(groups.size());
    for (int place = 0; place < leaves; place++) {
      readyAt[place] = place < groups.size() ? groups.get(place).readyAt(visit) : Kernel.NEVER;
      winners[leaves + place] = place;
    }
    for (int node = leaves - 1; node > 0; node--) {
      play(node);
    }
  }

  ChipGroup first() {
    return groups.get(winners[1]);
  }

  /** The cycle from which {@link #first} has its tuple. */
  long readyAt() {
    return readyAt[winners[1]];
  }

  /** Must follow the taking of a tuple from {@link #first}. */
  void taken(Visit visit) {
    int place = winners[1];
    readyAt[place] = groups.get(place).readyAt(visit);
    for (int node = (leaves + place) >> 1; node > 0; node >>= 1) {
      play(node);
    }
  }

  private void play(int node) {
    int left = winners[2 * node];
    int right = winners[2 * node + 1];
    winners[node] = readyAt[right] < readyAt[left] ? right : left;
  }

  private static int leavesFor(int groups) {
    return Integer.highestOneBit(2 * groups - 1);
  }
}
