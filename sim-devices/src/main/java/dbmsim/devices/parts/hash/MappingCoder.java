package dbmsim.devices.parts.hash;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.TextFile;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Shin's mapping hash coder (Shin and Meltzer, survey, section 3.11). Each character of the key
 * addresses a ROM of its own, and a tree of exclusive-OR gates folds the sixteen words into one.
 * The additive kind (section 3.12) sums them instead, one after another.
 */
final class MappingCoder implements HashCoder {
  private static final int TREE_LEVELS = 4;
  private static final Quote ADDITIVE = new Quote(64, 182);

  /** The survey gives 64 cycles for 16 characters, of which a ROM's are taken to be half. */
  private static final int ADDING_CYCLES = 2;

  private final char[] roms;
  private final RomMethod parameters;
  private final boolean additive;
  private final int romWords;
  private final int shift;
  private final int bits;

  @Type(name = "additive-mapping", doc = "A ROM for each character, and an adder.")
  record Additive(
      int seed,
      OptionalInt firstBit,
      Numbers numbers,
      Optional<TextFile> rom,
      int romWords,
      Delay romTime)
      implements RomMethod {
    Additive {
      Roms.checkWords(romWords);
    }
  }

  MappingCoder(char[] roms, RomMethod parameters, int bits) {
    this.roms = roms;
    this.parameters = parameters;
    this.bits = bits;
    additive = parameters instanceof Additive;
    romWords = parameters.romWords();
    shift = parameters.shift(bits);
  }

  @Override
  public int address(byte[] key) {
    int folded = 0;
    for (int position = 0; position < KEY_CHARACTERS; position++) {
      int word = roms[position * romWords + (key[position] & (romWords - 1))];
      folded = additive ? folded + word : folded ^ word;
    }
    return (folded >>> shift) & ((1 << bits) - 1);
  }

  /** Whether the address is the exclusive-OR of the characters' shares. */
  boolean folds() {
    return !additive;
  }

  /** The address bits of the word that a character selects at a position. */
  int share(int position, int character) {
    return (roms[position * romWords + (character & (romWords - 1))] >>> shift) & ((1 << bits) - 1);
  }

  @Override
  public long latency(Frequency clock) {
    return parameters instanceof Mapping tree
        ? tree.romTime().cycles(clock)
            + tree.gateDelay().exactCycles(clock).times(TREE_LEVELS).ceiling()
        : KEY_CHARACTERS * (parameters.romTime().cycles(clock) + ADDING_CYCLES);
  }

  /** Only the bits that go into the address are built, and those that carry into it. */
  @Override
  public Cost cost() {
    return additive
        ? Cost.ofGates(ADDITIVE.gates()).plus(Cost.ofRom((long) roms.length * (shift + bits)))
        : Cost.ofGates((KEY_CHARACTERS - 1L) * bits).plus(Cost.ofRom((long) roms.length * bits));
  }
}
