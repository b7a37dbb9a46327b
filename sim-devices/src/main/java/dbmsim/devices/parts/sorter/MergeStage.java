package dbmsim.devices.parts.sorter;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One stage of the sorter. It receives sorted runs of {@code run} records and puts them in its two
 * queues alternately. It merges each pair into a run twice as long, by always giving out the lesser
 * of the two heads. Merging starts when the second run's first record has come, so the stage needs
 * memory for one run and one record more.
 */
final class MergeStage<T> {
  private final int run;
  private final ArrayDeque<T> first = new ArrayDeque<>();
  private final ArrayDeque<T> second = new ArrayDeque<>();
  private @Nullable Comparator<T> order;
  private int received;
  private int unpaired;
  private int firstLeft;
  private int secondLeft;

  MergeStage(int run) {
    this.run = run;
  }

  void begin(int count, Comparator<T> newOrder) {
    order = newOrder;
    received = 0;
    unpaired = count;
    nextPair();
  }

  void accept(T record) {
    checkState(first.size() + second.size() <= run, "a stage's memory overflowed");
    ((received++ & run) == 0 ? first : second).add(record);
  }

  /** The next record of the merged run, or null while a head that it needs has not come. */
  @Nullable T emit() {
    T a = firstLeft > 0 ? first.peek() : null;
    T b = secondLeft > 0 ? second.peek() : null;
    if ((firstLeft > 0 && a == null)
        || (secondLeft > 0 && b == null)
        || firstLeft + secondLeft == 0) {
      return null;
    }
    T out;
    if (a != null && (b == null || requireNonNull(order).compare(a, b) <= 0)) {
      out = first.remove();
      firstLeft--;
    } else {
      out = second.remove();
      secondLeft--;
    }
    if (firstLeft + secondLeft == 0) {
      nextPair();
    }
    return out;
  }

  /** The records that wait in the first queue. */
  int inFirst() {
    return first.size();
  }

  int inSecond() {
    return second.size();
  }

  private void nextPair() {
    firstLeft = Math.min(run, unpaired);
    secondLeft = Math.min(run, unpaired - firstLeft);
    unpaired -= firstLeft + secondLeft;
  }
}
