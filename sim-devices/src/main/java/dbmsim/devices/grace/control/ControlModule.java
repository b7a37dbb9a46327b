package dbmsim.devices.grace.control;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.grace.staging.Outstanding;
import dbmsim.devices.grace.staging.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives orders to the other modules, and goes on with its program once they have all been carried
 * out and every tuple has been written.
 */
public final class ControlModule extends Component {
  final Counter passes;
  final Counter buckets;
  final Counter bucketsSplit;
  final Counter bucketsInBlocks;
  final Counter bucketsScattered;
  final Counter bucketsInPortions;
  final Counter tuplesDropped;
  final boolean dropsUnpaired;
  private final Outstanding outstanding = new Outstanding(this);
  private final long planCycles;
  private final long dispatchCycles;
  private final State planning = busy("planning", "plans buckets");
  private final State dispatching = busy("dispatching", "gives a bucket to a processor");
  private final State stagingWait = waiting("staging_wait", "the disks to stage operands");
  private final State processingWait =
      waiting("processing_wait", "the processors to finish their buckets");
  private @Nullable Storage storage;
  private @Nullable Engine engine;
  private @Nullable Runnable next;
  private State awaiting = stagingWait;
  private long loadEnd = -1;

  public ControlModule(Scope scope, ControlParameters parameters) {
    super(scope);
    planCycles = parameters.planTime().cycles(scope.clock());
    dispatchCycles = parameters.dispatchTime().cycles(scope.clock());
    planning.governedBy(parameters.planTime());
    dispatching.governedBy(parameters.dispatchTime());
    passes =
        scope.counter(
            "passes",
            "passes",
            "Times that the disks were scanned for an operator. More than one each means that the"
                + " banks were full.");
    buckets = scope.counter("buckets", "buckets", "Buckets given to processors, after tuning.");
    bucketsSplit =
        scope.counter(
            "buckets_split",
            "buckets",
            "Buckets hashed again because they were too large for a processor.");
    bucketsInBlocks =
        scope.counter(
            "buckets_in_blocks",
            "buckets",
            "Buckets that hashing could not shrink, and that were taken in blocks or a key at a"
                + " time.");
    bucketsScattered =
        scope.counter(
            "buckets_scattered",
            "buckets",
            "Buckets that both coders left too large, and that a tuple manipulation unit hashed.");
    bucketsInPortions =
        scope.counter(
            "buckets_in_portions",
            "buckets",
            "Buckets too large for the banks, which were staged in portions.");
    tuplesDropped =
        scope.counter(
            "tuples_dropped",
            "tuples",
            "Tuples that no processor read, because their bucket could give no result.");
    dropsUnpaired = parameters.dropUnpaired();
  }

  public Outstanding outstanding() {
    return outstanding;
  }

  void start(Storage newStorage, Engine newEngine, Runnable program) {
    storage = newStorage;
    engine = newEngine;
    next = program;
    wakeAfter(0);
  }

  /** Goes on with {@code then} when the disks have done what they were told. */
  void afterStaging(Runnable then) {
    awaiting = stagingWait;
    next = then;
  }

  /**
   * Spends the time to plan {@code hashedBuckets}, has the tasks run, and goes on with {@code
   * then}.
   */
  void process(int hashedBuckets, List<Task> tasks, Runnable then) {
    endLoad();
    buckets.add(tasks.size());
    awaiting = processingWait;
    next =
        () -> {
          requireNonNull(engine).submit(tasks);
          next = then;
        };
    spend(planning, hashedBuckets * planCycles);
  }

  /** Ends the load phase, unless it has ended. */
  void endLoad() {
    if (loadEnd < 0) {
      loadEnd = kernel.now();
    }
  }

  long loadCycles() {
    return Math.max(0, loadEnd);
  }

  boolean isDone() {
    return next == null;
  }

  @Override
  protected void fire() {
    while (!isPending()) {
      if (requireNonNull(engine).dispatch()) {
        spend(dispatching, dispatchCycles);
      } else if (next == null || !isQuiet(requireNonNull(storage))) {
        sleep(next == null ? idle : awaiting);
        return;
      } else {
        Runnable step = next;
        next = null;
        step.run();
      }
    }
  }

  /** Whether all orders are done and all tuples written. If not, a wake-up is on its way. */
  private boolean isQuiet(Storage devices) {
    if (outstanding.isZero()) {
      devices.flush();
    }
    if (!outstanding.isZero()) {
      return false;
    }
    long writing = devices.banks().writtenAt() - kernel.now();
    if (writing > 0) {
      wakeAfter(writing, devices.banks().written(kernel.causes().here()));
    }
    return writing <= 0;
  }
}
