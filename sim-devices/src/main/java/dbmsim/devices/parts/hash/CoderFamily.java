package dbmsim.devices.parts.hash;

import java.util.List;

/** Coders that hash one key register side by side. */
public final class CoderFamily {
  private final HashCoder[] coders;
  private final int bits;

  /**
   * For mapping coders, every coder's address bits for one character in one word, so that a single
   * pass serves them all. Otherwise empty.
   */
  private final long[] sideBySide;

  public CoderFamily(List<HashCoder> coders, int buckets) {
    this.coders = coders.toArray(HashCoder[]::new);
    bits = Integer.numberOfTrailingZeros(buckets);
    boolean fits =
        coders.size() * bits <= Long.SIZE
            && coders.stream()
                .allMatch(coder -> coder instanceof MappingCoder mapping && mapping.folds());
    sideBySide = new long[fits ? HashCoder.KEY_CHARACTERS << Byte.SIZE : 0];
    for (int n = 0; fits && n < this.coders.length; n++) {
      MappingCoder coder = (MappingCoder) this.coders[n];
      for (int at = 0; at < sideBySide.length; at++) {
        sideBySide[at] |= (long) coder.share(at >>> Byte.SIZE, at) << (n * bits);
      }
    }
  }

  /** Whether a coder is ROMs and a tree of exclusive-OR gates. */
  public boolean folds(int coder) {
    return coders[coder] instanceof MappingCoder mapping && mapping.folds();
  }

  /** The address bits of the ROM word that a character selects, in a coder that {@link #folds}. */
  public int share(int coder, int position, int character) {
    return ((MappingCoder) coders[coder]).share(position, character);
  }

  /** Puts each coder's address for the key into {@code addresses}. */
  public void hash(byte[] key, int[] addresses) {
    if (sideBySide.length == 0) {
      for (int n = 0; n < coders.length; n++) {
        addresses[n] = coders[n].address(key) & ((1 << bits) - 1);
      }
      return;
    }
    long folded = 0;
    for (int position = 0; position < HashCoder.KEY_CHARACTERS; position++) {
      folded ^= sideBySide[position << Byte.SIZE | Byte.toUnsignedInt(key[position])];
    }
    for (int n = 0; n < coders.length; n++) {
      addresses[n] = (int) (folded >>> (n * bits)) & ((1 << bits) - 1);
    }
  }
}
