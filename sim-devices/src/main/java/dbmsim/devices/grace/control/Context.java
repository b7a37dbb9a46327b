package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.staging.DiskModule;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Storage;
import dbmsim.devices.parts.hash.HashCoder;
import dbmsim.devices.parts.hash.HashingUnit;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the planning of every operator needs: the devices, and the rules for how many buckets to
 * hash into and how many tasks to make of them.
 */
final class Context {
  private static final int SMALL_BUCKETS_EACH = 4;

  final ControlModule control;
  final Storage storage;
  final Engine engine;
  final boolean tuning;
  private final @Nullable HashingParameters hashing;
  private final Frequency clock;
  private final Map<Integer, ImmutableList<HashCoder>> coders = new HashMap<>();

  Context(Chassis chassis, Engine engine, @Nullable HashingParameters hashing, boolean tuning) {
    control = chassis.control();
    storage = chassis.storage();
    this.engine = engine;
    this.hashing = hashing;
    this.tuning = tuning;
    clock = chassis.simulation().clock();
  }

  boolean hashes() {
    return hashing != null;
  }

  /**
   * The number of tasks for {@code tuples}: enough that each fits a processor and all processors
   * have work.
   */
  int tasksFor(long tuples, Operator operator) {
    return (int)
        Math.max(
            engine.leastTasks(),
            LongMath.divide(tuples, engine.bestSize(operator), RoundingMode.CEILING));
  }

  /** An empty relation for about so many tuples, hashed by the first coder or the second. */
  HashedRelation operands(Operator operator, long tuples, boolean second) {
    if (hashing == null) {
      return new HashedRelation(null, operator.format(Side.SOURCE), operator.format(Side.TARGET));
    }
    // Tuning needs several buckets to combine into each task, yet very small buckets cannot be
    // spread evenly over the chips. Without tuning each bucket is a task, so aim at half of the
    // best size, which leaves room for those that come out larger.
    long wanted =
        tuning
            ? Math.max(tasksFor(SMALL_BUCKETS_EACH * tuples, operator), 2L * engine.leastTasks())
            : tasksFor(2 * tuples, operator);
    int buckets =
        IntMath.ceilingPowerOfTwo(
            (int) Math.max(2, Math.min(wanted, HashingParameters.MOST_BUCKETS)));
    while (!hashing.coder().canAddress(buckets)) {
      buckets /= 2;
    }
    return new HashedRelation(
        unit(hashing, second ? buckets : hashing.buckets().orElse(buckets), second),
        operator.format(Side.SOURCE),
        operator.format(Side.TARGET));
  }

  /** An empty relation without a key, for the query's result. */
  HashedRelation result(Schema schema) {
    HashedRelation.Format format =
        new HashedRelation.Format(schema, new Key(ImmutableList.of(), /* nullsMatch= */ true));
    return new HashedRelation(
        hashing == null ? null : unit(hashing, 2, /* second= */ false), format, format);
  }

  /** Has the disks scan a file from {@code row} on. */
  void scan(HashedRelation.Input input, int row, Intake intake) {
    DiskModule.holding(input.file())
        .scan(input.file(), row, new Route(input.filters(), intake, input.side()));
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
