package dbmsim.devices.parts.sorter;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A chain of merge stages that all move one record a step (Todd, 1978). Stage i, from 0, merges
 * pairs of runs of 2^i records, and starts as soon as it has one run and the head of the other.
 *
 * <p>For n a power of two the last record leaves in step 2n + log2 n - 1, and one step later for
 * each unused stage. Equal records keep their order.
 */
public final class PipelineSorter<T> {
  private final MergeStage[] stages;
  private @Nullable Cards<T> bucket;

  // Only the stages from the first that is not done to the last that records have reached have
  // work.
  private int low;
  private int high;

  public PipelineSorter(int stageCount) {
    stages = new MergeStage[stageCount];
    Arrays.setAll(stages, i -> new MergeStage(1 << i));
  }

  /**
   * Prepares for {@code count} records. Knowing the count lets a short last run go straight on.
   *
   * @param rank saves the simulator comparisons. It is not negative, and never falls along the
   *     order.
   */
  public void begin(int count, Comparator<T> order, ToLongFunction<T> rank) {
    checkArgument(count <= 1 << stages.length, "%s records do not fit the sorter", count);
    bucket = new Cards<>(count, order, rank);
    low = 0;
    high = 0;
    for (MergeStage stage : stages) {
      stage.begin(count);
    }
  }

  /** Takes a record, if one is given, and gives the one that leaves in this step, if any. */
  public @Nullable T step(@Nullable T in) {
    Cards<T> cards = requireNonNull(bucket);
    // From the far end, so that each stage decides on what it held before the step.
    long out = stages[high].emit(cards);
    int reached = high;
    if (out != Cards.NONE && high + 1 < stages.length) {
      stages[++high].accept(out);
      out = Cards.NONE;
    }
    for (int i = reached; i > low; i--) {
      long arriving = stages[i - 1].emit(cards);
      if (arriving != Cards.NONE) {
        stages[i].accept(arriving);
      }
    }
    if (in != null) {
      stages[0].accept(cards.add(in));
    } else if (low < high && stages[low].isDone()) {
      low++;
    }
    return out == Cards.NONE ? null : cards.record(out);
  }

  /** The records that a stage holds of the first run of a pair. */
  public int inFirstRun(int stage) {
    return stages[stage].inFirst();
  }

  /** The records that a stage holds of the second run of a pair. */
  public int inSecondRun(int stage) {
    return stages[stage].inSecond();
  }
}
