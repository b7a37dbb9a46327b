package dbmsim.devices.parts.m68k;

/** The sizes of operands in bytes, by Motorola's names. */
final class Sizes {
  static final int BYTE = 1;
  static final int WORD = 2;
  static final int LONG = 4;

  private Sizes() {}

  /** The bits of a register that an operand of {@code size} leaves alone. */
  static int unusedBits(int size) {
    return Integer.SIZE - Byte.SIZE * size;
  }

  static int mask(int size) {
    return -1 >>> unusedBits(size);
  }

  static int signed(int size, int value) {
    return value << unusedBits(size) >> unusedBits(size);
  }
}
