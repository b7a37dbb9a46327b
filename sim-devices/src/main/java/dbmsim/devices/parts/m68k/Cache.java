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
    if ((bits & CLEAR) != 0) {
      Arrays.fill(addresses, INVALID);
    } else if ((bits & CLEAR_ENTRY) != 0) {
      addresses[entryOf(cacheAddress)] = INVALID;
    }
  }

  boolean isEnabled() {
    return (control & ENABLE) != 0;
  }

  boolean holds(int address) {
    return addresses[entryOf(address)] == (address & -LONG) && isEnabled();
  }

  /** Whether it holds every byte from {@code from} up to {@code to}. */
  boolean holds(int from, int to) {
    int address = from & -LONG;
    while (holds(address)) {
      address += LONG;
      if (address - to >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The long word around an address that it holds. */
  int word(int address) {
    return words[entryOf(address)];
  }

  /** Whether a miss asks for the whole line: only if it has nothing of that line. */
  boolean wantsBurst(int address) {
    return (control & BURST) != 0 && mayFill() && !hasPartOfLine(address);
  }

  /** Takes an aligned long word that was read, in place of any other line. */
  void fill(int address, int word) {
    if (mayFill()) {
      if (!hasPartOfLine(address)) {
        int first = entryOf(address & -LINE_BYTES);
        Arrays.fill(addresses, first, first + LINE_WORDS, INVALID);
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
    } else if ((control & WRITE_ALLOCATE) != 0 && mayFill()) {
      addresses[entry] = INVALID;
    }
  }

  private boolean mayFill() {
    return (control & (ENABLE | FREEZE)) == ENABLE;
  }

  private boolean hasPartOfLine(int address) {
    int line = address & -LINE_BYTES;
    int first = entryOf(line);
    return addresses[first] == line
        || addresses[first + 1] == line + LONG
        || addresses[first + 2] == line + 2 * LONG
        || addresses[first + 3] == line + 3 * LONG;
  }

  private static int entryOf(int address) {
    return (address >>> 2) & (ENTRIES - 1);
  }
}
