package dbmsim.devices.parts.m68k.program;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The words of one instruction, read in order, and whether they make a valid one so far. */
final class Words {
  /** Numbers beyond this are more often masks and addresses than amounts. */
  private static final int LARGEST_DECIMAL = 4096;

  private final ByteBuffer code;
  private final int start;
  private int taken;
  private boolean valid = true;

  Words(ByteBuffer code, int start) {
    this.code = code;
    this.start = start;
  }

  /** The address of the next word, from which displacements count. */
  int address() {
    return start + taken;
  }

  /** The next word, sign-extended. */
  int next() {
    require(taken + Short.BYTES <= code.limit());
    int word = valid ? code.getShort(taken) : 0;
    taken += Short.BYTES;
    return word;
  }

  int nextLong() {
    return next() << Short.SIZE | (next() & 0xffff);
  }

  /** The next value as an immediate operand. A byte takes a whole word. */
  String immediate(int bytes) {
    int value = bytes == Integer.BYTES ? nextLong() : next();
    return "#" + number(bytes == Byte.BYTES ? (byte) value : value, bytes);
  }

  void require(boolean condition) {
    valid &= condition;
  }

  boolean isValid() {
    return valid;
  }

  static String number(int value, int bytes) {
    return Math.abs((long) value) <= LARGEST_DECIMAL ? Integer.toString(value) : hex(value, bytes);
  }

  static String hex(int value, int bytes) {
    return "0x" + HexFormat.of().toHexDigits(value, 2 * bytes);
  }
}
