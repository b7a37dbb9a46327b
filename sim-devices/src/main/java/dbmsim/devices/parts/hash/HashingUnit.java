package dbmsim.devices.parts.hash;

import dbmsim.core.unit.Frequency;
import java.util.Arrays;

/**
 * Tags tuples with a bucket, by one coder of a family. A key takes a pass for each 16 characters,
 * and the passes' addresses are summed with different weights, so that equal parts do not cancel.
 */
public final class HashingUnit {
  private static final int WEIGHT = 5;

  private final HashCoder coder;
  private final int buckets;
  private final long latency;
  private final byte[] register = new byte[HashCoder.KEY_CHARACTERS];

  /** Uses {@code coder}, which was built for this power of two of buckets. */
  public HashingUnit(HashCoder coder, int buckets, Frequency clock) {
    this.coder = coder;
    this.buckets = buckets;
    latency = coder.latency(clock);
  }

  public int buckets() {
    return buckets;
  }

  public int bucket(byte[] key) {
    int bucket = 0;
    for (int pass = 0; pass < passes(key); pass++) {
      int from = pass * register.length;
      int count = Math.min(register.length, key.length - from);
      System.arraycopy(key, from, register, 0, count);
      Arrays.fill(register, count, register.length, (byte) ' ');
      bucket = (bucket * WEIGHT + coder.address(register)) & (buckets - 1);
    }
    return bucket;
  }

  public long cycles(byte[] key) {
    return passes(key) * latency;
  }

  private int passes(byte[] key) {
    return (key.length + register.length - 1) / register.length;
  }
}
