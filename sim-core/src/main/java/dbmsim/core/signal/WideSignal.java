package dbmsim.core.signal;

import dbmsim.core.kernel.Kernel;
import java.util.Arrays;

/**
 * A register or single-bit RAM of any width, which is its own signal. Word 0 is least significant.
 */
public final class WideSignal extends Probe {
  private final long[] bits;

  public WideSignal(String name, int width, Notation notation, String description) {
    super(name, width, notation, description);
    bits = new long[words()];
  }

  public boolean bit(int index) {
    return (bits[index >>> 6] & (1L << index)) != 0;
  }

  public void setBit(int index) {
    aboutToChange();
    bits[index >>> 6] |= 1L << index;
  }

  public void clearBit(int index) {
    aboutToChange();
    bits[index >>> 6] &= ~(1L << index);
  }

  public long word(int index) {
    return bits[index];
  }

  public void setWord(int index, long word) {
    aboutToChange();
    bits[index] = word;
  }

  public void clear() {
    aboutToChange();
    Arrays.fill(bits, 0);
  }

  @Override
  boolean sample(long cycle, long[] words) {
    if (Arrays.equals(bits, words)) {
      return false;
    }
    System.arraycopy(bits, 0, words, 0, bits.length);
    return true;
  }

  @Override
  long changeDue() {
    return Kernel.NEVER;
  }
}
