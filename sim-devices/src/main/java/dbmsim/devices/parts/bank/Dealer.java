package dbmsim.devices.parts.bank;

import java.util.Arrays;

/**
 * Deals a bucket's tuples to a bank's groups of chips like cards, one to each in a round, so that
 * all groups can share in reading it. Of those still due one, the group whose writes end first gets
 * it. A round has a bit for each group, which says that it has had its tuple.
 */
final class Dealer {
  /** Each group's {@link Medium#writesEnd}, side by side since every write compares them. */
  private final long[] writesEnd;

  Dealer(int groups) {
    writesEnd = new long[groups];
  }

  long[] newRound() {
    return new long[(writesEnd.length - 1) / Long.SIZE + 1];
  }

  /** Must follow each access to a group's medium. */
  void note(ChipGroup group) {
    writesEnd[group.number] = group.medium.writesEnd();
  }

  /** The group for a tuple. One must have room. If none that is due has, a new round begins. */
  ChipGroup deal(ChipGroup[] groups, int pages, Room room, long[] round) {
    int chosen = choose(groups, pages, room, round);
    if (chosen < 0) {
      Arrays.fill(round, 0);
      chosen = choose(groups, pages, room, round);
    }
    round[chosen / Long.SIZE] |= 1L << chosen;
    return groups[chosen];
  }

  private int choose(ChipGroup[] groups, int pages, Room room, long[] round) {
    int best = -1;
    long earliest = Long.MAX_VALUE;
    for (int word = 0; word < round.length; word++) {
      for (long due = ~round[word]; due != 0; due &= due - 1) {
        int n = word * Long.SIZE + Long.numberOfTrailingZeros(due);
        if (n >= writesEnd.length) {
          break;
        }
        if ((writesEnd[n] < earliest || best < 0) && groups[n].hasRoom(pages, room)) {
          best = n;
          earliest = writesEnd[n];
        }
      }
    }
    return best;
  }
}
