package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.staging.DiskModule;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Pass;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Storage;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.hash.HashingUnit;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the planning of every operator needs: the devices, and the rules for how many buckets to
 * hash into and how many tasks to make of them.
 */
final class Context {
  private static final int SMALL_BUCKETS_EACH = 4;

  /** Assumed: so many buckets are worth planning, however small they are. */
  private static final int FEW_BUCKETS = 256;

  final ControlModule control;
  final Storage storage;
  final Engine engine;
  private final Tuning tuning;
  private final @Nullable HashingParameters hashing;
  private final Frequency clock;
  private final Map<Integer, ImmutableList<HashCoder>> coders = new HashMap<>();
  private final @Nullable Witness witness;
  private long seeds;

  Context(Chassis chassis, Engine engine, @Nullable HashingParameters hashing, Tuning tuning) {
    control = chassis.control();
    storage = chassis.storage();
    this.engine = engine;
    this.hashing = hashing;
    this.tuning = tuning;
    clock = chassis.simulation().clock();
    witness = chassis.simulation().witness();
  }

  boolean hashes() {
    return hashing != null;
  }

  /**
   * The number of tasks for {@code tuples}: enough that each fits a processor and all processors
   * have work.
   */
  private int tasksFor(long tuples, Operator operator) {
    return (int)
        Math.max(
            engine.leastTasks(),
            LongMath.divide(tuples, engine.bestSize(operator), RoundingMode.CEILING));
  }

  /**
   * Makes tasks of buckets that each fit a processor. Each pool's buckets are tuned apart. The
   * pools then take turns in the list, since a bank serves its visitors in that order.
   */
  List<List<Tuple>> tune(List<List<Tuple>> buckets, Operator operator) {
    if (tuning == Tuning.NONE) {
      return buckets;
    }
    List<Integer> sizes = engine.poolSizes();
    ListMultimap<Integer, List<Tuple>> byPool = Multimaps.index(buckets, engine::poolOf);
    List<List<List<Tuple>>> tuned = new ArrayList<>();
    for (int pool = 0; pool < sizes.size(); pool++) {
      List<List<Tuple>> own = byPool.get(pool);
      long tuples = own.stream().mapToLong(List::size).sum();
      int wanted =
          IntMath.divide(
              tasksFor(tuples * sizes.size(), operator), sizes.size(), RoundingMode.CEILING);
      tuned.add(tuning.integrate(own, wanted, engine.capacity(operator), sizes.get(pool)));
    }
    List<List<Tuple>> tasks = new ArrayList<>();
    int turns = tuned.stream().mapToInt(List::size).max().orElseThrow();
    for (int turn = 0; turn < turns; turn++) {
      for (List<List<Tuple>> own : tuned) {
        if (turn < own.size()) {
          tasks.add(own.get(turn));
        }
      }
    }
    return tasks;
  }

  /** An empty relation for about so many tuples, hashed by the first coder or the second. */
  HashedRelation operands(Operator operator, long tuples, boolean second) {
    if (hashing == null) {
      return new HashedRelation(null, operator.format(Side.SOURCE), operator.format(Side.TARGET))
          .shownTo(witness);
    }
    int buckets = powerOfTwoFor(tuples, operator);
    while (!hashing.coder().canAddress(buckets)) {
      buckets /= 2;
    }
    return new HashedRelation(
            unit(hashing, second ? buckets : hashing.buckets().orElse(buckets), second),
            operator.format(Side.SOURCE),
            operator.format(Side.TARGET))
        .shownTo(witness);
  }

  /** An empty relation for about so many tuples, scattered by a seed that has not been used. */
  HashedRelation scattered(Operator operator, long tuples) {
    return HashedRelation.scattered(
            ++seeds,
            powerOfTwoFor(tuples, operator),
            operator.format(Side.SOURCE),
            operator.format(Side.TARGET))
        .shownTo(witness);
  }

  private int powerOfTwoFor(long tuples, Operator operator) {
    long wanted = bucketsFor(tuples, operator);
    return IntMath.ceilingPowerOfTwo(
        (int) Math.max(2, Math.min(wanted, HashingParameters.MOST_BUCKETS)));
  }

  private long bucketsFor(long tuples, Operator operator) {
    if (tuning == Tuning.NONE) {
      // Each bucket is a task, so aim at half of the best size. That leaves room for those that
      // come out larger.
      return tasksFor(2 * tuples, operator);
    }
    // Tuning needs several buckets to combine into each task, and more to come close to a given
    // size. Yet each takes time to plan, and very small ones cannot be spread evenly over the
    // chips.
    long coarse =
        Math.max(tasksFor(SMALL_BUCKETS_EACH * tuples, operator), 2L * engine.leastTasks());
    long fine = (long) SMALL_BUCKETS_EACH * engine.leastTasks();
    long affordable = Math.max(FEW_BUCKETS, tuples / storage.banks().groups());
    return tuning == Tuning.EQUAL ? coarse : Math.max(coarse, Math.min(fine, affordable));
  }

  /** An empty relation without a key, for the query's result. */
  HashedRelation result(Schema schema) {
    HashedRelation.Format format =
        new HashedRelation.Format(schema, new Key(ImmutableList.of(), /* nullsMatch= */ true));
    return new HashedRelation(
        hashing == null ? null : unit(hashing, 2, /* second= */ false), format, format);
  }

  /** Has the disks scan a relation's files for a pass, if it needs them, and then goes on. */
  void stage(HashedRelation relation, Pass pass, Runnable then) {
    if (pass.needsDisks()) {
      control.passes.increment();
      relation.inputs().forEach(input -> scan(input, 0, pass));
    }
    control.afterStaging(then);
  }

  /** Has the disks scan a file from {@code row} on. */
  void scan(HashedRelation.Input input, int row, Intake intake) {
    DiskModule.holding(input.file()).scan(input.file(), row, new Route(input, intake));
  }

  private HashingUnit unit(HashingParameters parameters, int buckets, boolean second) {
    return new HashingUnit(
        coders
            .computeIfAbsent(buckets, count -> parameters.coder().build(2, count))
            .get(second ? 1 : 0),
        buckets,
        clock);
  }
}
