package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Trail;
import dbmsim.core.plan.Side;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record with its key and its bucket's tag, on its way through the banks. */
public sealed class Tuple {
  /** A kind of its own, so that the millions that are not followed are no larger for it. */
  private static final class Followed extends Tuple {
    private final Trail trail;

    Followed(Tuple tuple, Trail trail) {
      super(tuple.bytes, tuple.side, tuple.key, tuple.bucket);
      this.trail = trail;
    }

    @Override
    public Trail trail() {
      return trail;
    }
  }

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

  /** The same tuple, with a trail that goes wherever it does. */
  public Tuple followedBy(Trail trail) {
    return new Followed(this, trail);
  }

  /** Null unless a witness follows it. */
  public @Nullable Trail trail() {
    return null;
  }

  /** Tells its trail, if it has one, what a part does with it, such as "stores it in word 7". */
  public void tell(String part, String deed) {
    Trail trail = trail();
    if (trail != null) {
      trail.tell(part, deed);
    }
  }

  /** Tells its trail, if it has one, why it goes no further. */
  public void drop(String part, String reason) {
    Trail trail = trail();
    if (trail != null) {
      trail.drop(part, reason);
    }
  }

  /** Tells the trails, if they have any, that a result is built of this tuple and its partner. */
  public void merge(String part, Tuple partner) {
    Trail source = (side == Side.SOURCE ? this : partner).trail();
    Trail target = (side == Side.SOURCE ? partner : this).trail();
    if (source != null && target != null) {
      source.merge(part, target);
    }
  }

  /** Tells its trail, if it has one, that its key's group gives a result. */
  public void give(String part, byte[] result, int record) {
    Trail trail = trail();
    if (trail != null) {
      trail.give(part, result, record);
    }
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
