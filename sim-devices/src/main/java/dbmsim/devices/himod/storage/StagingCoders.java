package dbmsim.devices.himod.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Scope;
import dbmsim.core.relation.Digits;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;
import dbmsim.devices.parts.watch.ProgramWatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hash coders with which a HAF decides where a tuple goes: {@code struct coders} in
 * haf_staging.c. Coder 0 chooses the HAF that owns the tuple, and coder n chooses its subset when
 * it is split for the nth time.
 *
 * <p>The program writes a key word by word. Integers become digits, so that they hash as the texts
 * that they equal. All coders work at once, and their time counts from the key's last word.
 */
final class StagingCoders implements Peripheral {
  static final int TEXT = 0;
  static final int INT32 = 4;
  static final int INT64_HIGH = 8;
  static final int INT64_LOW = 12;
  static final int NEXT_FIELD = 16;
  static final int ADDRESSES = 20;
  static final int NOT_READY = -1;

  /** The most characters that one write can add: a sign and 19 digits. */
  private static final int MOST_ADDED = 20;

  private final Kernel kernel;
  private final ImmutableList<HashingUnit> units;
  private final Signal addressSignal;
  private byte[] characters = new byte[2 * MOST_ADDED];
  private byte[] key = new byte[0];
  private int length;
  private int high;
  private long written;
  private boolean ended = true;
  private @Nullable ProgramWatch watch;

  StagingCoders(Scope scope, ImmutableList<HashingUnit> units) {
    this.units = units;
    kernel = scope.kernel();
    addressSignal =
        scope.number(
            "address",
            HafParameters.STAGING_ADDRESSES - 1L,
            "The staging hash address that was read last.");
  }

  /** Has its processor's watch, if there is one, told of each address that is read. */
  void tell(@Nullable ProgramWatch processors) {
    watch = processors;
  }

  @Override
  public void write(int offset, int word) {
    length = ended ? 0 : length;
    ended = false;
    written = kernel.now();
    if (length + MOST_ADDED > characters.length) {
      characters = Arrays.copyOf(characters, 2 * characters.length);
    }
    switch (offset) {
      case TEXT -> {
        for (int rest = word; rest >>> 24 != 0; rest <<= Byte.SIZE) {
          characters[length++] = (byte) (rest >>> 24);
        }
      }
      case INT32 -> spell(word, Integer.MIN_VALUE);
      case INT64_HIGH -> high = word;
      case INT64_LOW -> spell((long) high << 32 | Integer.toUnsignedLong(word), Long.MIN_VALUE);
      default -> characters[length++] = 0;
    }
  }

  /** NULL has no characters. */
  private void spell(long value, long nullValue) {
    length = value == nullValue ? length : Digits.write(value, characters, length);
  }

  @Override
  public int read(int offset) {
    int coder = (offset - ADDRESSES) / Memory.WORD;
    if (coder < 0 || coder >= units.size()) {
      return 0;
    }
    if (!ended) {
      ended = true;
      key = Arrays.copyOf(characters, length);
    }
    if (kernel.now() < written + units.get(coder).cycles(key)) {
      return NOT_READY;
    }
    int address = units.get(coder).bucket(key);
    addressSignal.set(address);
    if (watch != null) {
      watch.tellInHand("gets address " + address + " for it from staging coder " + coder);
    }
    return address;
  }
}
