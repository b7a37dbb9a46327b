package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record with its key and its bucket's tag, on its way through the banks. */
public final class Tuple {
  private final byte[] bytes;
  private final Side side;
  private final byte[] key;
  private final int bucket;
  // Where it lies: the group of chips, and its address there.
  @Nullable ChipGroup group;
  int position;

  /** Whether it was written as a {@link Room#RESULT}, of which no disk has a copy. */
  boolean onlyCopy;

  public Tuple(byte[] bytes, Side side, byte[] key, int bucket) {
    this.bytes = bytes;
    this.side = side;
    this.key = key;
    this.bucket = bucket;
  }

  public byte[] bytes() {
    return bytes;
  }

  public Side side() {
    return side;
  }

  public byte[] key() {
    return key;
  }

  public int bucket() {
    return bucket;
  }

  public boolean hasKeyOf(Tuple other) {
    return Arrays.equals(key, other.key);
  }

  /** The number of the module that holds it. */
  public int module() {
    return requireNonNull(group).module;
  }

  /** Clears its marks, which frees its pages. */
  public void erase() {
    requireNonNull(group).erase(this);
    group = null;
  }
}
