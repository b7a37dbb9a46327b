package dbmsim.devices.grace.control;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Machine;
import dbmsim.core.machine.StepTally;
import dbmsim.core.machine.Tallies;
import dbmsim.core.model.Counter;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Ranges;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Storage;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A machine with disks, banks and processors, running a plan an operator at a time. An operator's
 * results go to the banks already hashed for the next one, which is the operator-level pipeline of
 * Kitsuregawa et al. (1983, section 5). Its stored operands are staged when its turn comes.
 */
public final class BankMachine implements Machine {
  private final Context context;
  private final HashedRelation result;
  private final Design.Place resultEnds;
  private final ImmutableList<Counter> spills;
  private final Tallies tallies = new Tallies();
  private final Step plan;

  /** The result of a plan that ends in a sort: what each task gave, by its place in the order. */
  private final TreeMap<Long, HashedRelation> stretches = new TreeMap<>();

  private final int operators;
  private int operatorsDone;
  private @Nullable OperatorPasses running;

  /** Starts a plan. Without {@code hashing}, an operator's operands are one bucket. */
  public BankMachine(
      Chassis chassis,
      Step plan,
      Engine engine,
      Optional<HashingParameters> hashing,
      Tuning tuning) {
    context = new Context(chassis, engine, hashing.orElse(null), tuning);
    this.plan = plan;
    resultEnds = chassis.resultEnds();
    Storage storage = chassis.storage();
    spills =
        chassis.simulation().counters().stream()
            .filter(counter -> counter.name().endsWith(".tuples_spilled"))
            .collect(toImmutableList());
    result = context.result(plan.schema());
    storage.banks().requireRoomFor(plan.schema());
    operators = prepare(plan);
    // A plan that needs no processor, such as a selection alone, is all load.
    ControlModule control = chassis.control();
    Way start = Way.counting(tallies, chassis.simulation().kernel());
    control.start(
        storage, engine, () -> produce(plan, start, result, Side.SOURCE, control::endLoad));
  }

  /**
   * Lays the stored relations on the disks and checks the records' lengths. Counts the operators.
   */
  private int prepare(Step step) {
    if (step instanceof Step.Scan scan) {
      context.storage.filesOf(scan.relation());
    }
    boolean isOperator =
        step instanceof Step.Join || step instanceof Step.Fold || step instanceof Step.Sort;
    if (isOperator) {
      step.inputs().forEach(input -> context.storage.banks().requireRoomFor(input.schema()));
    }
    return (isOperator ? 1 : 0) + step.inputs().stream().mapToInt(this::prepare).sum();
  }

  /**
   * Makes a step's records one side of {@code into}. A stored relation stays on disk until its
   * operator stages it, unless it is itself the query's result.
   */
  private void produce(Step step, Way onward, HashedRelation into, Side side, Runnable then) {
    Way way = onward.from(step);
    Step origin = step.origin();
    Intake results = new Intake.Results(into, into == result ? resultEnds : Design.Place.MEMORY);
    if (origin instanceof Step.Scan scan) {
      for (DiskFile file : context.storage.filesOf(scan.relation())) {
        HashedRelation.Input input = new HashedRelation.Input(file, side, way);
        if (into == result) {
          context.scan(input, 0, results);
        } else {
          into.add(input);
        }
      }
      context.control.afterStaging(then);
    } else if (origin instanceof Step.Concat both) {
      produce(both.first(), way, into, side, () -> produce(both.second(), way, into, side, then));
    } else if (origin instanceof Step.Sort sort) {
      Route route = new Route(way, results, side);
      sort(
          sort,
          Operator.of(sort, route),
          way,
          isLast(sort) ? position -> stretch(way, position) : position -> route,
          then);
    } else {
      run(Operator.of(origin, new Route(way, results, side)), way, then);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Two steps of a plan may be equal.
  private boolean isLast(Step step) {
    return plan.origin() == step;
  }

  private Route stretch(Way way, long position) {
    HashedRelation stretch = context.result(plan.schema()).onOneDisk(stretches.size());
    stretches.put(position, stretch);
    return new Route(way, new Intake.InOrder(stretch, resultEnds), Side.SOURCE);
  }

  private void sort(
      Step.Sort step, Operator operator, Way way, LongFunction<Route> results, Runnable then) {
    SortPasses passes =
        new SortPasses(
            new SortPasses.Job(context, operator, step, results), new Ranges(step.order()), 0);
    Runnable start =
        () -> {
          way.stamp();
          passes.start(
              () -> {
                way.stamp();
                operatorsDone++;
                then.run();
              });
        };
    produce(step.from(), way.anew(), passes.relation(), Side.SOURCE, start);
  }

  private void run(Operator operator, Way way, Runnable then) {
    long rows = operator.step().inputs().stream().mapToLong(BankMachine::guessRows).sum();
    HashedRelation operands = context.operands(operator, rows, /* second= */ false);
    if (context.storage.filter().isPresent() && allowsFilter(operator)) {
      operands.filter(Side.SOURCE);
    }
    OperatorPasses operation =
        new OperatorPasses(
            context,
            operator,
            operands,
            /* rehashed= */ false,
            () -> {
              way.stamp();
              operatorsDone++;
              running = null;
              then.run();
            });
    Runnable start =
        () -> {
          way.stamp();
          running = operation;
          operation.start();
        };
    Runnable target =
        operator
            .target()
            .<Runnable>map(
                operand -> () -> produce(operand.step(), way.anew(), operands, Side.TARGET, start))
            .orElse(start);
    produce(operator.source().step(), way.anew(), operands, Side.SOURCE, target);
  }

  /**
   * Whether the targets come from the disks, and give nothing unless a source has their key. The
   * sources may be the results of only one operator, since a second could use the banks' arrays for
   * a filter of its own, and so clear the bits of the first.
   */
  private static boolean allowsFilter(Operator operator) {
    return operator
            .target()
            .filter(target -> target.step().origin() instanceof Step.Scan)
            .isPresent()
        && operator.rule().map(Rule::needsSource).orElse(true)
        && producers(operator.source().step()) <= 1;
  }

  /** The operators whose results make up a step's rows. */
  private static int producers(Step step) {
    if (step.origin() instanceof Step.Concat both) {
      return producers(both.first()) + producers(both.second());
    }
    return step.origin() instanceof Step.Scan ? 0 : 1;
  }

  /**
   * Guesses a step's rows to be those of the largest stored relation under it. The guess sets the
   * number of buckets, so a wrong one costs time but cannot change the result.
   */
  private static long guessRows(Step step) {
    return step instanceof Step.Scan scan
        ? scan.relation().size()
        : step.inputs().stream().mapToLong(BankMachine::guessRows).max().orElse(0);
  }

  @Override
  public boolean finished() {
    return context.control.isDone();
  }

  @Override
  public Relation result() {
    Relation rows = new Relation(result.format(Side.SOURCE).schema());
    for (HashedRelation part : Iterables.concat(List.of(result), stretches.values())) {
      part.buckets().get(0).results().forEach(tuple -> rows.add(tuple.array(), tuple.start()));
      part.inputs().forEach(input -> input.file().forEach(rows::add));
    }
    return rows;
  }

  @Override
  public long loadCycles() {
    return context.control.loadCycles();
  }

  @Override
  public double progress() {
    return (operatorsDone + (running == null ? 0 : running.shareDone() * 0.9))
        / Math.max(1, operators);
  }

  @Override
  public ImmutableList<String> notes() {
    ControlModule control = context.control;
    ImmutableList.Builder<String> notes = ImmutableList.builder();
    long spilled = spills.stream().mapToLong(Counter::value).sum();
    if (spilled > 0 || control.passes.value() > operators) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The banks were full. Staging passes: %,d; tuples sent back to disk: %,d.",
              control.passes.value(),
              spilled));
    }
    long overflowed = context.storage.banks().overflowed();
    if (overflowed > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Banks overflowed: %,d tuples went to another bank than their bucket's.",
              overflowed));
    }
    if (control.bucketsSplit.value() + control.bucketsInBlocks.value() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Buckets too large for a processor: %,d split again, %,d taken in blocks.",
              control.bucketsSplit.value(),
              control.bucketsInBlocks.value()));
    }
    return notes.build();
  }

  @Override
  public ImmutableList<StepTally> tallies() {
    return tallies.all();
  }
}
