package dbmsim.devices.grace.control;

import static dbmsim.devices.parts.bank.Visit.AfterReading.ERASE;
import static dbmsim.devices.parts.bank.Visit.AfterReading.KEEP;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.manipulation.BlockMarking;
import dbmsim.devices.grace.manipulation.Folding;
import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.grace.manipulation.Peeling;
import dbmsim.devices.grace.manipulation.Rehashing;
import dbmsim.devices.grace.staging.Bucket;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit.AfterReading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans the buckets that are too large for a processor or for the banks. Kitsuregawa et al. (1983)
 * do not treat these, so the three remedies are this model's own.
 *
 * <p>The first is to split: processors read the bucket and send it back through the second hash
 * coder, into a new relation on which the operator is then run. If that has been tried, or there is
 * no hashing unit or no key, a join falls back on nested loops over blocks that fit a processor.
 * Any other operator peels: it is applied to the tuples of one key, which need no sorting, and the
 * rest are sent back to be run again.
 *
 * <p>Both of those are quadratic in keys that collide in the two coders. So an engine that {@link
 * Engine#scatters} hashes what it peels off in its own way, anew each time. It does the same once
 * for a join, if neither side fits a processor: blocks are linear if one does.
 */
final class Oversize {
  private final Context context;
  private final Operator operator;
  private final boolean splits;
  private final boolean scatters;
  private final int capacity;
  private final long tuples;
  private final List<Tuple> readAgain = new ArrayList<>();
  private @Nullable HashedRelation rest;

  Oversize(Context context, Operator operator, HashedRelation from, boolean rehashed, long tuples) {
    this.context = context;
    this.operator = operator;
    this.tuples = tuples;
    splits = context.hashes() && !rehashed && !operator.source().key().fields().isEmpty();
    scatters =
        rehashed
            && context.engine.scatters()
            && (operator.rule().isPresent() || !from.isScattered());
    capacity = context.engine.capacity(operator);
  }

  /** The tasks for a bucket that is all in the banks. */
  List<Task> tasksFor(List<Tuple> bucket) {
    List<Tuple> sources = bucket.stream().filter(tuple -> tuple.side() == Side.SOURCE).toList();
    List<Tuple> targets = bucket.stream().filter(tuple -> tuple.side() == Side.TARGET).toList();
    boolean whole = sendsAllBack(sources.size(), targets.size());
    count(whole);
    if (whole) {
      return split(bucket, ERASE);
    }
    if (operator.rule().isEmpty()) {
      readAgain.addAll(bucket);
      return operator.marks() ? markedBlocks(sources, targets) : blocks(sources, targets);
    }
    Manipulation peeling = peeling();
    return List.of(
        Task.streaming(operator, targets, peeling, ERASE).toBeContinued(),
        Task.streaming(operator, sources, peeling, ERASE));
  }

  /** Runs the tasks for a bucket that is too large for the banks, as its portions are staged. */
  void inPortions(Bucket bucket, Portions portions, Runnable then) {
    boolean whole = sendsAllBack(bucket.size(Side.SOURCE), bucket.size(Side.TARGET));
    count(whole);
    Runnable end =
        () -> {
          portions.erase();
          then.run();
        };
    if (whole) {
      bothSides(portions, (portion, next) -> run(split(portion, KEEP), next), end);
    } else if (operator.rule().isEmpty()) {
      portions.forEach(
          Side.SOURCE,
          Room.OUTER_BLOCK,
          (sources, next) -> joinWithTargets(portions, sources, next),
          end);
    } else {
      Manipulation peeling = peeling();
      bothSides(
          portions,
          continuing(peeling),
          () -> run(List.of(Task.streaming(operator, List.of(), peeling, KEEP)), end));
    }
  }

  /** Once the tasks are done, runs the operator on whatever they sent back. */
  void finish(Runnable then) {
    readAgain.forEach(Tuple::erase);
    if (rest == null) {
      then.run();
    } else {
      new OperatorPasses(context, operator, rest, /* rehashed= */ true, then).start();
    }
  }

  private boolean sendsAllBack(long sources, long targets) {
    return splits
        || (scatters && operator.rule().isEmpty() && Math.min(sources, targets) > capacity);
  }

  private void joinWithTargets(Portions portions, List<Tuple> sources, Runnable then) {
    if (sources.isEmpty()) {
      then.run();
    } else if (operator.marks()) {
      List<Tuple> block = sources.subList(0, Math.min(capacity, sources.size()));
      List<Tuple> later = sources.subList(block.size(), sources.size());
      Manipulation marking = marking();
      Runnable last =
          () ->
              run(
                  List.of(Task.streaming(operator, List.of(), marking, KEEP)),
                  () -> joinWithTargets(portions, later, then));
      continuing(marking)
          .take(block, () -> portions.forEach(Side.TARGET, Room.STAGED, continuing(marking), last));
    } else {
      portions.forEach(
          Side.TARGET, Room.STAGED, (targets, next) -> run(blocks(sources, targets), next), then);
    }
  }

  private static void bothSides(Portions portions, Portions.Action action, Runnable then) {
    portions.forEach(
        Side.TARGET,
        Room.STAGED,
        action,
        () -> portions.forEach(Side.SOURCE, Room.STAGED, action, then));
  }

  private List<Task> split(List<Tuple> bucket, AfterReading afterReading) {
    HashedRelation into = rest();
    return Lists.partition(bucket, capacity).stream()
        .map(part -> Task.streaming(operator, part, new Rehashing(into), afterReading))
        .toList();
  }

  /**
   * Pairs every block of sources with every block of targets. Each side gets half of a processor's
   * capacity, or more if the other side needs less.
   */
  private List<Task> blocks(List<Tuple> sources, List<Tuple> targets) {
    List<Task> tasks = new ArrayList<>();
    if (sources.isEmpty() || targets.isEmpty()) {
      return tasks;
    }
    int sourceBlock = Math.min(sources.size(), Math.max(capacity / 2, capacity - targets.size()));
    for (List<Tuple> outer : Lists.partition(sources, sourceBlock)) {
      for (List<Tuple> inner : Lists.partition(targets, capacity - sourceBlock)) {
        tasks.add(
            Task.sorting(operator, ImmutableList.copyOf(Iterables.concat(outer, inner)), KEEP));
      }
    }
    return tasks;
  }

  /** A block of sources must meet all targets on one processor, which keeps their marks. */
  private List<Task> markedBlocks(List<Tuple> sources, List<Tuple> targets) {
    List<Task> tasks = new ArrayList<>();
    for (List<Tuple> block : Lists.partition(sources, capacity)) {
      Manipulation marking = marking();
      tasks.add(Task.streaming(operator, block, marking, KEEP).toBeContinued());
      tasks.add(Task.streaming(operator, targets, marking, KEEP));
    }
    return tasks;
  }

  /** Gives each portion to a program that stays open. */
  private Portions.Action continuing(Manipulation program) {
    return (portion, next) ->
        run(List.of(Task.streaming(operator, portion, program, KEEP).toBeContinued()), next);
  }

  private Manipulation marking() {
    return new BlockMarking((Step.Join) operator.step(), operator.results());
  }

  private Manipulation peeling() {
    return new Peeling(
        new Folding(operator.rule().orElseThrow(), operator.results()), new Rehashing(rest()));
  }

  private HashedRelation rest() {
    if (rest == null) {
      rest =
          scatters
              ? context.scattered(operator, tuples)
              : context.operands(operator, tuples, /* second= */ true);
    }
    return rest;
  }

  private void run(List<Task> tasks, Runnable then) {
    context.control.process(1, tasks, then);
  }

  private void count(boolean whole) {
    (whole ? context.control.bucketsSplit : context.control.bucketsInBlocks).increment();
    if (scatters && (whole || operator.rule().isPresent())) {
      context.control.bucketsScattered.increment();
    }
  }
}
