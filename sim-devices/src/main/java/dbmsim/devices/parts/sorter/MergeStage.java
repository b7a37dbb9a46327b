package dbmsim.devices.parts.sorter;

import static com.google.common.base.Preconditions.checkState;

/**
 * One stage of the sorter. It receives sorted runs of {@code run} records and puts them in its two
 * queues alternately. It merges each pair into a run twice as long, by always giving out the lesser
 * of the two heads. Merging starts when the second run's first record has come, so the stage needs
 * memory for one run and one record more.
 */
final class MergeStage {
  private final int run;

  /** The two queues are rings, in the even and the odd places. */
  private long[] memory = new long[2];

  private int count;

  // For each queue: the records that have come, that have left, and that will have left when the
  // present pair of runs has been merged.
  private int firstIn;
  private int firstOut;
  private int firstEnd;
  private int secondIn;
  private int secondOut;
  private int secondEnd;

  MergeStage(int run) {
    this.run = run;
  }

  void begin(int records) {
    int places = 4 * Integer.highestOneBit(Math.min(run, records));
    if (memory.length < places) {
      memory = new long[places];
    }
    count = records;
    firstIn = firstOut = firstEnd = 0;
    secondIn = secondOut = secondEnd = 0;
    nextPair();
  }

  void accept(long card) {
    int received = firstIn + secondIn;
    checkState(received - firstOut - secondOut <= run, "a stage's memory overflowed");
    int place = (received & run) == 0 ? 2 * firstIn++ : 2 * secondIn++ + 1;
    memory[place & (memory.length - 1)] = card;
  }

  /** The next record of the merged run, or none while a head that it needs has not come. */
  long emit(Cards<?> cards) {
    long first = memory[(2 * firstOut) & (memory.length - 1)];
    long second = memory[(2 * secondOut + 1) & (memory.length - 1)];
    int fromSecond;
    if (firstOut < firstEnd && secondOut < secondEnd) {
      if (firstOut == firstIn || secondOut == secondIn) {
        return Cards.NONE;
      }
      fromSecond = cards.greater(first, second);
    } else if (firstOut < Math.min(firstEnd, firstIn)) {
      fromSecond = 0;
    } else if (secondOut < Math.min(secondEnd, secondIn)) {
      fromSecond = 1;
    } else {
      return Cards.NONE;
    }
    // Arithmetic makes the choice, since no real processor could predict a branch on it.
    long out = first + fromSecond * (second - first);
    firstOut += 1 - fromSecond;
    secondOut += fromSecond;
    if (firstOut + secondOut == firstEnd + secondEnd) {
      nextPair();
    }
    return out;
  }

  /** Whether it has given out all the records. */
  boolean isDone() {
    return firstOut + secondOut == count;
  }

  /** The records that wait in the first queue. */
  int inFirst() {
    return firstIn - firstOut;
  }

  int inSecond() {
    return secondIn - secondOut;
  }

  private void nextPair() {
    firstEnd += Math.min(run, count - firstEnd - secondEnd);
    secondEnd += Math.min(run, count - firstEnd - secondEnd);
  }
}
