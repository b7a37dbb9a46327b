package dbmsim.devices.hash;

import dbmsim.core.machine.Cost;
import dbmsim.core.unit.Frequency;

/**
 * Shin's mapping hash coder (Shin and Meltzer, survey, section 3.11). Each character of the key
 * addresses a ROM of its own, and a tree of exclusive-OR gates folds the sixteen words into one.
 */
final class MappingCoder implements HashCoder {
  private static final int TREE_LEVELS = 4;

  private final char[] roms;
  private final CoderParameters parameters;
  private final int romWords;
  private final int shift;
  private final int mask;

  MappingCoder(char[] roms, CoderParameters parameters, int buckets) {
    this.roms = roms;
    this.parameters = parameters;
    romWords = parameters.romWords();
    shift = parameters.firstBit() - 1;
    mask = buckets - 1;
  }

  @Override
  public int address(byte[] key) {
    int folded = 0;
    for (int position = 0; position < KEY_CHARACTERS; position++) {
      folded ^= roms[position * romWords + (key[position] & (romWords - 1))];
    }
    return (folded >>> shift) & mask;
  }

  /** Only the bits that make the address are built. */
  @Override
  public Cost cost() {
    long bits = Integer.bitCount(mask);
    return Cost.ofGates((KEY_CHARACTERS - 1) * bits).plus(Cost.ofRom(roms.length * bits));
  }

  @Override
  public long latency(Frequency clock) {
    return parameters.romTime().cycles(clock)
        + parameters.gateDelay().exactCycles(clock).times(TREE_LEVELS).ceiling();
  }
}
