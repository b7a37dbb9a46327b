package dbmsim.devices.grace.control;

import com.google.common.collect.Lists;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.devices.grace.staging.Bucket;
import dbmsim.devices.grace.staging.DiskFilter;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Pass;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit.AfterReading;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Runs one operator: stages its operands, then has their buckets processed (Kitsuregawa et al.,
 * 1983, section 5).
 *
 * <p>The paper needs one pass over the disks. Here a pass stages as many buckets as the banks hold,
 * and passes are repeated until every bucket is done. Those that fit a processor are tuned and
 * become tasks. {@link Oversize} plans the others, and any bucket that does not fit the banks even
 * alone.
 *
 * <p>A bucket that can give no result, such as one of a join that lacks targets, is read like any
 * other, unless {@code control.drop_unpaired} is set. But it needs no remedy for its size, since
 * its keys need not be together.
 */
final class OperatorPasses {
  private final Context context;
  private final Operator operator;
  private final HashedRelation relation;
  private final boolean rehashed;
  private final int capacity;
  private final Runnable then;

  /** The buckets dealt with so far, and so the number of the next. */
  private int done;

  OperatorPasses(
      Context context,
      Operator operator,
      HashedRelation relation,
      boolean rehashed,
      Runnable then) {
    this.context = context;
    this.operator = operator;
    this.relation = relation;
    this.rehashed = rehashed;
    this.then = then;
    capacity = context.engine.capacity(operator);
  }

  void start() {
    Pass first = Pass.first(relation);
    if (relation.isFiltered(Side.SOURCE)) {
      stageFiltered(first, context.storage.filter().orElseThrow());
    } else {
      stage(first);
    }
  }

  double shareDone() {
    return (double) done / relation.buckets().size();
  }

  private void stage(Pass pass) {
    context.stage(relation, pass, () -> processStaged(pass.buckets()));
  }

  /** Stages the sources, completes the bit filter at every disk, and then stages the targets. */
  private void stageFiltered(Pass pass, DiskFilter filter) {
    context.control.passes.increment();
    Runnable targets =
        () -> {
          relation.filter(Side.TARGET);
          scan(Side.TARGET, pass);
          context.control.afterStaging(() -> processStaged(pass.buckets()));
        };
    filter.clear();
    context.control.afterStaging(
        () -> {
          scan(Side.SOURCE, pass);
          context.control.afterStaging(() -> inTurn(filter.exchange().iterator(), targets));
        });
  }

  private void scan(Side side, Pass pass) {
    relation.inputs().stream()
        .filter(input -> input.side() == side)
        .forEach(input -> context.scan(input, 0, pass));
  }

  private void inTurn(Iterator<Runnable> orders, Runnable last) {
    if (orders.hasNext()) {
      orders.next().run();
      context.control.afterStaging(() -> inTurn(orders, last));
    } else {
      last.run();
    }
  }

  private void nextPass() {
    if (done == relation.buckets().size()) {
      context.control.afterStaging(then);
    } else {
      stage(Pass.from(done, relation, context.storage.banks().freePages(), this::isRead));
    }
  }

  private void processStaged(List<Bucket> buckets) {
    if (buckets.isEmpty()) {
      processInPortions(done++);
      return;
    }
    done += buckets.size();
    List<List<Tuple>> small = new ArrayList<>();
    List<List<Tuple>> large = new ArrayList<>();
    for (Bucket bucket : buckets) {
      List<Tuple> tuples = bucket.take();
      if (!isRead(bucket)) {
        drop(bucket, tuples);
      } else if (tuples.size() > capacity && operator.isUseful(bucket)) {
        large.add(tuples);
      } else {
        small.addAll(Lists.partition(tuples, capacity));
      }
    }
    Oversize oversize =
        new Oversize(
            context, operator, relation, rehashed, large.stream().mapToLong(List::size).sum());
    List<Task> tasks = new ArrayList<>();
    large.forEach(tuples -> tasks.addAll(oversize.tasksFor(tuples)));
    tune(small).forEach(tuples -> tasks.add(Task.sorting(operator, tuples, AfterReading.ERASE)));
    context.control.process(buckets.size(), tasks, () -> oversize.finish(this::nextPass));
  }

  private List<List<Tuple>> tune(List<List<Tuple>> small) {
    // An aggregate without groups gives a row even for no tuples, so it needs one empty task.
    boolean nothingCame =
        done == relation.buckets().size()
            && !rehashed
            && relation.buckets().stream().allMatch(bucket -> bucket.size() == 0);
    if (nothingCame && operator.rule().filter(Rule::givesRowWhenEmpty).isPresent()) {
      return List.of(List.of());
    }
    return context.tune(small, operator);
  }

  private boolean isRead(Bucket bucket) {
    return context.control.dropsUnpaired ? operator.isUseful(bucket) : bucket.size() > 0;
  }

  private void drop(Bucket bucket, List<Tuple> inBanks) {
    context.control.tuplesDropped.add(bucket.size());
    for (Tuple tuple : inBanks) {
      tuple.drop(context.control.name(), "its bucket is unpaired");
      tuple.erase();
    }
  }

  private void readUnpaired(List<Tuple> portion, Runnable next) {
    List<Task> tasks =
        Lists.partition(portion, capacity).stream()
            .map(part -> Task.sorting(operator, part, AfterReading.KEEP))
            .toList();
    context.control.process(1, tasks, next);
  }

  private void processInPortions(int number) {
    Bucket bucket = relation.buckets().get(number);
    if (!isRead(bucket)) {
      drop(bucket, bucket.take());
      nextPass();
      return;
    }
    context.control.bucketsInPortions.increment();
    Portions portions = new Portions(context, relation, number);
    if (operator.isUseful(bucket)) {
      Oversize oversize = new Oversize(context, operator, relation, rehashed, bucket.size());
      oversize.inPortions(bucket, portions, () -> oversize.finish(this::nextPass));
    } else {
      Side only = bucket.size(Side.SOURCE) > 0 ? Side.SOURCE : Side.TARGET;
      portions.forEach(
          only,
          Room.STAGED,
          this::readUnpaired,
          () -> {
            portions.erase();
            nextPass();
          });
    }
  }
}
