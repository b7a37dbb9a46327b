package dbmsim.core.query;

import com.google.common.math.LongMath;

/**
 * The part of an ordered result that is wanted: {@code limit} rows after the first {@code offset}.
 */
public record Slice(long offset, long limit) {
  public static final Slice ALL = new Slice(0, Long.MAX_VALUE);

  /** How many rows from the start must be put in order. */
  public long end() {
    return LongMath.saturatedAdd(offset, limit);
  }

  /** Whether it has the row at a position, counted from 0. */
  public boolean has(long position) {
    return position >= offset && position < end();
  }

  /** Whether it has any of the rows from one position up to another. */
  public boolean overlaps(long from, long to) {
    return Math.max(from, offset) < Math.min(to, end());
  }
}
