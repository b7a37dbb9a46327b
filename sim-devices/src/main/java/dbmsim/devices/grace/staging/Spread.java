package dbmsim.devices.grace.staging;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * How some tuples have been dealt out: a count for each bank, and a round of its groups of chips.
 */
final class Spread {
  final int[] counts;
  private final @Nullable BitSet[] rounds;

  Spread(int modules) {
    counts = new int[modules];
    rounds = new BitSet[modules];
  }

  BitSet round(int module) {
    BitSet round = rounds[module];
    if (round == null) {
      round = new BitSet();
      rounds[module] = round;
    }
    return round;
  }
}
