package dbmsim.devices.conventional.methods;

import dbmsim.devices.conventional.computer.Processor;
import java.util.List;

/**
 * Finds the least of n keys again and again, as both sorting a run and merging runs must.
 *
 * <p>The keys are the players of a knock-out tournament, and each node of a tree holds the winner
 * of the two below it. When the winner leaves or gets its next key, only the matches on its way to
 * the root are played again, which takes about log2 n comparisons. That is the cost that
 * Bratbergsengen, 1984, section 3, assumes for each record.
 */
final class Tournament {
  static final int NONE = -1;

  private final Processor processor;
  private final List<KeyText> keys;
  private final int[] winners;
  private long played;

  /** Plays the first round among one key or more. */
  Tournament(Processor processor, List<KeyText> keys) {
    this.processor = processor;
    this.keys = keys;
    winners = new int[2 * keys.size()];
    for (int player = 0; player < keys.size(); player++) {
      winners[keys.size() + player] = player;
    }
    for (int node = keys.size() - 1; node >= 1; node--) {
      play(node);
    }
  }

  /** The index of the least key, or {@link #NONE} when all have left. */
  int winner() {
    return winners[1];
  }

  /** How many winners have been taken. */
  long played() {
    return played;
  }

  /** Finds the next winner, after the last one's key has changed or it has left. */
  void replay(boolean stays) {
    played++;
    int leaf = keys.size() + winner();
    if (!stays) {
      winners[leaf] = NONE;
    }
    for (int node = leaf / 2; node >= 1; node /= 2) {
      play(node);
    }
  }

  private void play(int node) {
    int left = winners[2 * node];
    int right = winners[2 * node + 1];
    boolean leftWins =
        right == NONE || (left != NONE && keys.get(left).compare(keys.get(right), processor) <= 0);
    winners[node] = leftWins ? left : right;
  }
}
