package dbmsim.devices.grace.staging;

import com.google.common.primitives.Shorts;
import java.util.Arrays;

/**
 * What the hashing unit made of each row of a file. A large operand is scanned many times, and each
 * scan wants few of its rows, so the simulator need not hash the others again. It is no part of the
 * machine: every row is read, filtered and timed all the same.
 */
final class KnownTags {
  static final int UNKNOWN = -1;

  /** For each row, its cycles above its bucket's 16 bits. */
  private int[] tags = {};

  void note(int row, int bucket, long cycles) {
    if (row >= tags.length) {
      int old = tags.length;
      tags = Arrays.copyOf(tags, row + row / 2 + 16);
      Arrays.fill(tags, old, tags.length, UNKNOWN);
    }
    if (cycles <= Short.MAX_VALUE) {
      tags[row] = (int) cycles << Short.SIZE | Shorts.checkedCast(bucket);
    }
  }

  int bucket(int row) {
    return row < tags.length ? (short) tags[row] : UNKNOWN;
  }

  /** The time to hash a row whose bucket is known. */
  long cycles(int row) {
    return tags[row] >> Short.SIZE;
  }
}
