package dbmsim.devices.grace.staging;

import dbmsim.devices.parts.bank.MemoryModule;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where a bucket's tuples have gone, so that the next can go where there are fewest. It
 * works at two levels: among the banks, and among the groups of chips within each bank. A machine
 * that fills its banks in turn keeps one for all buckets together.
 */
final class Spread {
  /** For each bank, the tuples sent to it. */
  final int[] counts;

  private final long[] @Nullable [] rounds;

  Spread(int modules) {
    counts = new int[modules];
    rounds = new long[modules][];
  }

  /** The groups of chips in a bank that have had a tuple since all of them last had one. */
  long[] round(int module, MemoryModule bank) {
    long[] round = rounds[module];
    if (round == null) {
      round = bank.newRound();
      rounds[module] = round;
    }
    return round;
  }
}
