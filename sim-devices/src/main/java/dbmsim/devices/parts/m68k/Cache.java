package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.LONG;

import java.util.Arrays;

/**
 * The instruction or the data cache (MC68030 User's Manual, section 6): 16 lines of four long
 * words, direct-mapped, each long word valid by itself. It holds copies and does not watch the bus,
 * so it goes stale when another master writes.
 */
final class Cache {
  static final int LINE_WORDS = 4;
  static final int LINE_BYTES = LINE_WORDS * LONG;

  /** This cache's bits of the cache control register, shifted down. */
  static final int ENABLE = 1;

  static final int BURST = 16;
  static final int WRITE_ALLOCATE = 32;
  private static final int FREEZE = 2;
  private static final int CLEAR_ENTRY = 4;
  private static final int CLEAR = 8;

  private static final int ENTRIES = 64;
  private static final int INVALID = -1;

  /** For each entry, the address of the long word that it holds. */
  private final int[] addresses = new int[ENTRIES];

  private final int[] words = new int[ENTRIES];

  /** For each line, its address, as long as any of its entries is valid. */
  private final int[] tags = new int[ENTRIES / LINE_WORDS];

  private boolean enabled;
  private boolean mayFill;
  private int control;

  Cache() {
    reset();
  }

  void reset() {
    setControl(CLEAR, 0);
  }

  int control() {
    return control;
  }

  /** Takes its bits of CACR. CAAR says which entry to clear, if one is to be. */
  void setControl(int bits, int cacheAddress) {
    control = bits & (ENABLE | FREEZE | BURST | WRITE_ALLOCATE);
    enabled = (control & ENABLE) != 0;
    mayFill = enabled && (control & FREEZE) == 0;
    if ((bits & CLEAR) != 0) {
      Arrays.fill(addresses, INVALID);
      Arrays.fill(tags, INVALID);
    } else if ((bits & CLEAR_ENTRY) != 0) {
      invalidate(cacheAddress);
    }
  }

  boolean isEnabled() {
    return enabled;
  }

  boolean holds(int address) {
    return addresses[entryOf(address)] == (address & -LONG) && enabled;
  }

  /** Whether it holds every byte from {@code from} up to {@code to}. */
  boolean holds(int from, int to) {
    return holds(from)
        && holds(to - 1)
        && (to - (from & -LONG) <= 2 * LONG || holdsBetween(from, to));
  }

  /** The long word around an address that it holds. */
  int word(int address) {
    return words[entryOf(address)];
  }

  /** Whether a miss asks for the whole line: only if it has nothing of that line. */
  boolean wantsBurst(int address) {
    return (control & BURST) != 0 && mayFill && !hasPartOfLine(address);
  }

  /** Takes an aligned long word that was read, in place of any other line. */
  void fill(int address, int word) {
    if (mayFill) {
      if (!hasPartOfLine(address)) {
        replaceLine(address & -LINE_BYTES);
      }
      addresses[entryOf(address)] = address;
      words[entryOf(address)] = word;
    }
  }

  /** Follows a write of {@code size} bytes within one long word, which also goes to memory. */
  void write(int address, int size, int value) {
    int entry = entryOf(address);
    if (holds(address)) {
      int shift = Sizes.unusedBits(size + (address & (LONG - 1)));
      words[entry] = (words[entry] & ~(Sizes.mask(size) << shift)) | (value << shift);
    } else if ((control & WRITE_ALLOCATE) != 0 && size == LONG) {
      fill(address, value);
    } else if ((control & WRITE_ALLOCATE) != 0 && mayFill) {
      invalidate(address);
    }
  }

  private boolean holdsBetween(int from, int to) {
    for (int inner = (from & -LONG) + LONG; to - inner > LONG; inner += LONG) {
      if (!holds(inner)) {
        return false;
      }
    }
    return true;
  }

  private void replaceLine(int line) {
    int first = entryOf(line);
    tags[first / LINE_WORDS] = line;
    addresses[first] = INVALID;
    addresses[first + 1] = INVALID;
    addresses[first + 2] = INVALID;
    addresses[first + 3] = INVALID;
  }

  /** Empties the entry that an address selects, whichever line that holds. */
  private void invalidate(int address) {
    addresses[entryOf(address)] = INVALID;
    int first = entryOf(address & -LINE_BYTES);
    if ((addresses[first] & addresses[first + 1] & addresses[first + 2] & addresses[first + 3])
        == INVALID) {
      tags[first / LINE_WORDS] = INVALID;
    }
  }

  private boolean hasPartOfLine(int address) {
    return tags[entryOf(address) / LINE_WORDS] == (address & -LINE_BYTES);
  }

  private static int entryOf(int address) {
    return (address >>> 2) & (ENTRIES - 1);
  }
}
