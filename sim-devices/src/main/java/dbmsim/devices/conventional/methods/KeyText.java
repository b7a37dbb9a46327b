package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Key;
import dbmsim.core.plan.Ordering;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Followed;
import dbmsim.devices.conventional.computer.Processor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The characters of one record's key. Both operands' keys hash and sort alike by them. */
final class KeyText {
  private static final long FNV_PRIME = 0x100000001B3L;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private interface Reader {
    int extract(byte[] bytes, int record, byte[] out);
  }

  private final Reader key;
  private final byte[] text;
  private int length;
  private Followed.@Nullable Finder finder;
  private @Nullable Followed followed;

  KeyText(Key key, Computer computer) {
    this(key::extract, new byte[key.maxLength()], 0);
    finder = computer.processor().finder(key, List.of());
  }

  /** The characters whose order is that of the records. */
  KeyText(Ordering order) {
    this(
        (bytes, record, out) -> {
          byte[] key = order.key(bytes, record);
          System.arraycopy(key, 0, out, 0, key.length);
          return key.length;
        },
        new byte[order.maxKeyLength()],
        0);
  }

  private KeyText(Reader key, byte[] text, int length) {
    this.key = key;
    this.text = text;
    this.length = length;
  }

  KeyText load(byte[] bytes, int record) {
    length = key.extract(bytes, record, text);
    if (finder != null) {
      followed = finder.find(bytes, record);
    }
    return this;
  }

  /** A copy to keep, which is not to be loaded again. */
  KeyText copy() {
    KeyText copy = new KeyText(key, Arrays.copyOf(text, length), length);
    copy.followed = followed;
    return copy;
  }

  @Nullable Followed followed() {
    return followed;
  }

  /** Tells a followed record's trail of a deed, whose text ends in a number. */
  void tell(String deed, long number) {
    if (followed != null) {
      followed.tell(deed + number);
    }
  }

  /** Tells a followed record's trail that a bit filter has dropped it. */
  void tellFiltered() {
    if (followed != null) {
      followed.drop("it fails the bit filter, so the other operand lacks its key");
    }
  }

  int compare(KeyText other, Processor processor) {
    processor.compared();
    return Arrays.compareUnsigned(text, 0, length, other.text, 0, other.length);
  }

  /** One of a family of independent functions: FNV-1a from a seed, then SplitMix64's mixer. */
  long hash(int function) {
    long hash = mix((function + 1) * GOLDEN_RATIO);
    for (int i = 0; i < length; i++) {
      hash = (hash ^ Byte.toUnsignedInt(text[i])) * FNV_PRIME;
    }
    return mix(hash);
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
