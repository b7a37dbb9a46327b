package dbmsim.devices.parts.sorter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The records that are in the sorter. The simulator moves a card through the stages in place of
 * each: a number with the record's rank in its high bits and its place here in the low ones. So a
 * comparison seldom has to fetch the records from the real memory.
 */
final class Cards<T> {
  /** No card. All others are positive or zero. */
  static final long NONE = -1;

  private final List<T> records;
  private final Comparator<T> order;
  private final ToLongFunction<T> rank;
  private final int placeMask;

  Cards(int count, Comparator<T> order, ToLongFunction<T> rank) {
    records = new ArrayList<>(count);
    this.order = order;
    this.rank = rank;
    placeMask = 2 * Integer.highestOneBit(Math.max(1, count - 1)) - 1;
  }

  long add(T record) {
    records.add(record);
    return (rank.applyAsLong(record) & ~placeMask) | (records.size() - 1);
  }

  T record(long card) {
    return records.get((int) card & placeMask);
  }

  /** 1 if the record of {@code a} is greater than that of {@code b}, and otherwise 0. */
  int greater(long a, long b) {
    return (a ^ b) > placeMask ? (int) ((b - a) >>> (Long.SIZE - 1)) : greaterInFull(a, b);
  }

  private int greaterInFull(long a, long b) {
    return order.compare(record(a), record(b)) > 0 ? 1 : 0;
  }
}
