package dbmsim.devices.parts.bitfilter;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Bit arrays in series, each with its own hash function (Babb, 1979; Bratbergsengen, 1984, section
 * 5). A key that is added sets one bit in each array, and a key passes if all its bits are set. So
 * an added key always passes, and another does only by chance.
 *
 * <p>A key is given as a function from an array's number to its hash for that array, so that no
 * hash is computed, or paid for, after an array has ruled the key out.
 */
public final class BitFilter {
  private final int arrays;
  private final int bitsEach;
  private final BitSet bits = new BitSet();

  public BitFilter(int arrays, int bitsEach) {
    this.arrays = arrays;
    this.bitsEach = bitsEach;
  }

  public void add(IntUnaryOperator hashes) {
    for (int array = 0; array < arrays; array++) {
      bits.set(bit(array, hashes));
    }
  }

  public boolean passes(IntUnaryOperator hashes) {
    for (int array = 0; array < arrays; array++) {
      if (!bits.get(bit(array, hashes))) {
        return false;
      }
    }
    return true;
  }

  /** Adds the keys of a filter with the same sizes and hash functions. */
  public void addAll(BitFilter other) {
    bits.or(other.bits);
  }

  public boolean isEmpty() {
    return bits.isEmpty();
  }

  public void clear() {
    bits.clear();
  }

  private int bit(int array, IntUnaryOperator hashes) {
    return array * bitsEach + Integer.remainderUnsigned(hashes.applyAsInt(array), bitsEach);
  }
}
