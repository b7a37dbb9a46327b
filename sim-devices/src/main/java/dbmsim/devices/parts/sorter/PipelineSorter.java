package dbmsim.devices.parts.sorter;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chain of merge stages that all move one record a step (Todd, 1978). Stage i, from 0, merges
 * pairs of runs of 2^i records, and starts as soon as it has one run and the head of the other.
 *
 * <p>For n a power of two the last record leaves in step 2n + log2 n - 1, and one step later for
 * each unused stage. Equal records keep their order.
 */
public final class PipelineSorter<T> {
  private final List<MergeStage<T>> stages = new ArrayList<>();

  public PipelineSorter(int stageCount) {
    for (int i = 0; i < stageCount; i++) {
      stages.add(new MergeStage<>(1 << i));
    }
  }

  /** Prepares for {@code count} records. Knowing the count lets a short last run go straight on. */
  public void begin(int count, Comparator<T> order) {
    checkArgument(count <= 1 << stages.size(), "%s records do not fit the sorter", count);
    stages.forEach(stage -> stage.begin(count, order));
  }

  /** Takes a record, if one is given, and gives the one that leaves in this step, if any. */
  public @Nullable T step(@Nullable T in) {
    // From the far end, so that each stage decides on what it held before the step.
    int last = stages.size() - 1;
    T out = stages.get(last).emit();
    for (int i = last; i >= 0; i--) {
      T arriving = i == 0 ? in : stages.get(i - 1).emit();
      if (arriving != null) {
        stages.get(i).accept(arriving);
      }
    }
    return out;
  }

  /** The records that a stage holds of the first run of a pair. */
  public int inFirstRun(int stage) {
    return stages.get(stage).inFirst();
  }

  /** The records that a stage holds of the second run of a pair. */
  public int inSecondRun(int stage) {
    return stages.get(stage).inSecond();
  }
}
