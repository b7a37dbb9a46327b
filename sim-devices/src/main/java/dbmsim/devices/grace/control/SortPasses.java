package dbmsim.devices.grace.control;

import static dbmsim.devices.parts.bank.Visit.AfterReading.ERASE;
import static dbmsim.devices.parts.bank.Visit.AfterReading.KEEP;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.manipulation.Rehashing;
import dbmsim.devices.grace.manipulation.Slicing;
import dbmsim.devices.grace.staging.Bucket;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Pass;
import dbmsim.devices.grace.staging.Ranges;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit.AfterReading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * Puts a relation in order with the processors' sorters, which Kitsuregawa et al. (1983) use only
 * to bring equal keys together.
 *
 * <p>The buckets are {@link Ranges} of keys, so sorting each sorts the whole, and their sizes give
 * each its place in the result. Neighbours that fit a sorter together are one task. A bucket that
 * is too large is sent back through finer ranges, and one outside the slice is never read.
 */
final class SortPasses {
  /**
   * A sort, and where its results go.
   *
   * @param results gives the route for the task whose tuples start at a position in the order
   */
  record Job(Context context, Operator operator, Step.Sort step, LongFunction<Route> results) {}

  private final Job job;
  private final Context context;
  private final Ranges ranges;
  private final HashedRelation relation;
  private final int capacity;
  private final Set<Bucket> wanted = Sets.newIdentityHashSet();
  private final ArrayDeque<SortPasses> finer = new ArrayDeque<>();

  /** The place in the order of each bucket's first tuple, known after the first pass. */
  private final long[] starts;

  private Runnable then = () -> {};
  private int done;

  SortPasses(Job job, Ranges ranges, long position) {
    this.job = job;
    this.ranges = ranges;
    context = job.context;
    relation = HashedRelation.ranged(ranges, job.operator.format(Side.SOURCE));
    capacity = context.engine.capacity(job.operator);
    starts = new long[relation.buckets().size() + 1];
    starts[0] = position;
  }

  /** Takes the tuples, before {@link #start}. */
  HashedRelation relation() {
    return relation;
  }

  void start(Runnable whenDone) {
    then = whenDone;
    Pass first = Pass.first(relation);
    context.stage(
        relation,
        first,
        () -> {
          for (int number = 0; number < relation.buckets().size(); number++) {
            Bucket bucket = relation.buckets().get(number);
            starts[number + 1] = starts[number] + bucket.size();
            if (job.step.slice().overlaps(starts[number], starts[number + 1])) {
              wanted.add(bucket);
            }
          }
          process(first.buckets());
        });
  }

  private void next() {
    if (!finer.isEmpty()) {
      finer.remove().start(this::next);
    } else if (done == relation.buckets().size()) {
      context.control.afterStaging(then);
    } else {
      Pass pass = Pass.from(done, relation, context.storage.banks().freePages(), wanted::contains);
      context.stage(relation, pass, () -> process(pass.buckets()));
    }
  }

  private void process(List<Bucket> staged) {
    if (staged.isEmpty()) {
      inPortions(done++);
      return;
    }
    List<Task> tasks = new ArrayList<>();
    List<Tuple> group = new ArrayList<>();
    int planned = staged.size();
    for (Bucket bucket : staged) {
      int number = done++;
      List<Tuple> tuples = bucket.take();
      if (bucket.size() > 0
          && (!wanted.contains(bucket) || group.size() + tuples.size() > capacity)) {
        sort(group, starts[number], tasks);
      }
      if (!wanted.contains(bucket)) {
        tuples.forEach(Tuple::erase);
      } else if (tuples.size() <= capacity) {
        group.addAll(tuples);
      } else {
        planned += ranges.sampled(number);
        tasks.addAll(new Large(number).tasksFor(tuples, ERASE));
      }
    }
    sort(group, starts[done], tasks);
    context.control.process(planned, tasks, this::next);
  }

  /** Makes a task of the tuples that come just before a position, and empties their list. */
  private void sort(List<Tuple> group, long end, List<Task> tasks) {
    if (!group.isEmpty()) {
      Slicing program = slicing(end - group.size());
      tasks.add(new Task(job.operator, List.copyOf(group), program, true, ERASE, true));
      group.clear();
    }
  }

  private void inPortions(int number) {
    Portions portions = new Portions(context, relation, number);
    Runnable end =
        () -> {
          portions.erase();
          next();
        };
    if (!wanted.contains(relation.buckets().get(number))) {
      end.run();
      return;
    }
    context.control.bucketsInPortions.increment();
    Large large = new Large(number);
    Portions.Action action =
        (portion, after) -> context.control.process(1, large.tasksFor(portion, KEEP), after);
    context.control.process(
        ranges.sampled(number),
        List.of(),
        () -> portions.forEach(Side.SOURCE, Room.STAGED, action, end));
  }

  private Slicing slicing(long position) {
    return new Slicing(job.step.slice(), position, job.results.apply(position));
  }

  /** A bucket that no sorter can take. Equal tuples go on as they are, and others are cut up. */
  private final class Large {
    private final int number;
    private final SortPasses parts;
    private long position;

    Large(int number) {
      this.number = number;
      position = starts[number];
      parts = new SortPasses(job, ranges.within(number), position);
      if (!ranges.hasOneKey(number)) {
        context.control.bucketsSplit.increment();
        finer.add(parts);
      }
    }

    List<Task> tasksFor(List<Tuple> tuples, AfterReading after) {
      List<Task> tasks = new ArrayList<>();
      for (List<Tuple> part : Lists.partition(tuples, capacity)) {
        tasks.add(
            Task.streaming(
                job.operator,
                part,
                ranges.hasOneKey(number) ? slicing(position) : new Rehashing(parts.relation),
                after));
        position += part.size();
      }
      return tasks;
    }
  }
}
