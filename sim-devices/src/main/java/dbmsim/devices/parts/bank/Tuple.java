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
      super(tuple.array, tuple.start, tuple.length, tuple.side, tuple.key, tuple.bucket);
      this.trail = trail;
    }

    @Override
    public Trail trail() {
      return trail;
    }
  }

  /** The bytes of a key that its {@link #head} holds. */
  private static final int HEAD_BYTES = 7;

  private final byte[] array;
  private final int start;
  private final int length;
  private final Side side;
  private final byte[] key;
  private final int bucket;

  /**
   * The key's first bytes and then its length, up to one more than those, in four bits. Heads are
   * in the order of their keys, so most comparisons need not fetch the keys from the real memory.
   */
  private final long head;

  // Where it lies: the group of chips, and its address there.
  @Nullable ChipGroup group;
  int position;

  /** Whether it was written as a {@link Room#RESULT}, of which no disk has a copy. */
  boolean onlyCopy;

  public Tuple(byte[] bytes, Side side, byte[] key, int bucket) {
    this(bytes, 0, bytes.length, side, key, bucket);
  }

  /** Makes one whose record is a stretch of an array that never changes, and so needs no copy. */
  public Tuple(byte[] array, int start, int length, Side side, byte[] key, int bucket) {
    this.array = array;
    this.start = start;
    this.length = length;
    this.side = side;
    this.key = key;
    this.bucket = bucket;
    long first = 0;
    for (int at = 0; at < HEAD_BYTES; at++) {
      first = first << Byte.SIZE | (at < key.length ? key[at] & 0xFF : 0);
    }
    head = first << 4 | Math.min(key.length, HEAD_BYTES + 1);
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

  /** Its record alone, which may have to be copied out of its {@link #array}. */
  public byte[] bytes() {
    return length == array.length ? array : Arrays.copyOfRange(array, start, start + length);
  }

  /** Holds its record from {@link #start} on, and perhaps others. Nothing may change it. */
  public byte[] array() {
    return array;
  }

  public int start() {
    return start;
  }

  /** The bytes in its record. */
  public int length() {
    return length;
  }

  /** Copies its record to index {@code at} of another array. */
  public void copyTo(byte[] to, int at) {
    System.arraycopy(array, start, to, at, length);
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
    return compareKey(other) == 0;
  }

  /** Orders the keys by their unsigned bytes. */
  public int compareKey(Tuple other) {
    return head == other.head && (head & 0xF) > HEAD_BYTES
        ? Arrays.compareUnsigned(key, other.key)
        : Long.signum(head - other.head);
  }

  /** Where the keys first differ or one ends, or -1 if they are equal. */
  public int keyMismatch(Tuple other) {
    if (head == other.head) {
      return Arrays.mismatch(key, other.key);
    }
    int equalBytes = Long.numberOfLeadingZeros((head ^ other.head) << 4) / Byte.SIZE;
    return Math.min(equalBytes, (int) Math.min(head & 0xF, other.head & 0xF));
  }

  /** A number, not negative, that never falls from a key to a greater one. */
  public long keyRank() {
    return head << 3;
  }

  boolean hasKey() {
    return head != 0;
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
