package dbmsim.devices.himod.costed;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Machine;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Agenda;
import dbmsim.devices.parts.watch.Places;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A plan compiled for the host, one step after another. Selections and changes of layout are the
 * host's own work. For every other step a {@link Method} finds the groups, and the host makes the
 * result from them.
 */
public final class HostProgram implements Machine {
  /**
   * The compiled code of a step. Given {@code use}, the code that consumes the step's output, it
   * returns a routine that computes the output list and then goes on with {@code use}.
   */
  private interface Producer {
    Routine then(Function<TupleList, Routine> use);
  }

  private static final String ON_THE_HOST = "on the host";

  private final CostedProcessor host;
  private final Memory memory;
  private final LongSupplier loadCycles;
  private final Method method;
  private final boolean screening;
  private final Accounts accounts;
  private final Optional<MergePool> pool;
  private final Map<String, Set<String>> operatorsByPlace = new LinkedHashMap<>();
  private int groupings;
  private int groupingsDone;
  private @Nullable TupleList result;

  /**
   * Compiles a plan, puts its relations into memory and starts the host on it.
   *
   * @param screenLikely whether to compare keys whose hash addresses are all equal
   * @param loadCycles gives the cycles that staging from disk took before the first operator
   */
  public HostProgram(
      Step plan,
      CostedProcessor host,
      Method method,
      boolean screenLikely,
      Accounts accounts,
      Optional<MergePool> pool,
      LongSupplier loadCycles) {
    this.loadCycles = loadCycles;
    this.pool = pool;
    this.host = host;
    memory = host.memory();
    this.method = method;
    this.accounts = accounts;
    screening =
        method.certainty() == Method.Certainty.NONE
            || (method.certainty() == Method.Certainty.LIKELY && screenLikely);
    Places places = memory.places();
    if (places != null) {
      places.keepTo(new Agenda(plan, () -> groupingsDone));
    }
    host.start(compile(plan).then(this::finish));
  }

  private Routine finish(TupleList list) {
    result = list;
    return Routine.HALT;
  }

  @Override
  public boolean finished() {
    return result != null && host.isHalted();
  }

  @Override
  public Relation result() {
    return requireNonNull(result).unload(memory);
  }

  @Override
  public long loadCycles() {
    return loadCycles.getAsLong();
  }

  @Override
  public double progress() {
    return Math.min(1, (groupingsDone + method.shareDone()) / Math.max(1, groupings));
  }

  /** A sentence for each place, naming the operators that ran there. */
  @Override
  public ImmutableList<String> notes() {
    return operatorsByPlace.entrySet().stream()
        .map(place -> String.join(", ", place.getValue()) + " ran " + place.getKey() + ".")
        .collect(toImmutableList());
  }

  private Producer compile(Step step) {
    if (method instanceof Store store && store.holds(step)) {
      admit(store, step);
      return use -> store.fetch(step, use);
    } else if (step instanceof Step.Scan scan) {
      TupleList list = TupleList.load(scan.relation(), memory);
      Places places = memory.places();
      if (places != null) {
        places.storeList(scan, list.head());
      }
      return use -> cpu -> use.apply(list);
    } else if (step instanceof Step.Filter filter) {
      Producer from = compile(filter.from());
      note("select", ON_THE_HOST);
      return use ->
          from.then(list -> ListWalk.select(list, filter.test(), accounts.selecting(), use));
    } else if (step instanceof Step.Reshape reshape) {
      Producer from = compile(reshape.from());
      return use ->
          from.then(list -> ListWalk.reshape(list, reshape.map(), accounts.merging(), use));
    } else if (step instanceof Step.Fold fold) {
      return grouping(
          step, fold.operator(), fold.source(), fold.target(), Optional.of(fold.rule()));
    }
    Step.Join join = (Step.Join) step;
    return grouping(step, "join", join.source(), Optional.of(join.target()), Optional.empty());
  }

  /** An operand that is to be grouped by a key stays in the store that holds it. */
  private Producer operand(Step.Operand operand) {
    Step step = operand.step();
    if (method instanceof Store store && store.holds(step) && !operand.key().fields().isEmpty()) {
      TupleList absent = new TupleList(step.schema(), Memory.NIL, admit(store, step));
      return use -> cpu -> use.apply(absent);
    }
    return compile(step);
  }

  private int admit(Store store, Step step) {
    if (step.onTheWay().stream().anyMatch(Step.Filter.class::isInstance)) {
      note("select", "at the disks");
    }
    return store.admit(step);
  }

  private Producer grouping(
      Step step,
      String operator,
      Step.Operand source,
      Optional<Step.Operand> target,
      Optional<Rule> rule) {
    Producer sources = operand(source);
    TupleList none = new TupleList(source.step().schema(), Memory.NIL, 0);
    Producer targets = target.isPresent() ? operand(target.get()) : use -> use.apply(none);
    if (source.key().fields().isEmpty()) {
      note(operator, ON_THE_HOST);
    } else {
      method.check(step);
      note(operator, method.place());
    }
    groupings++;
    return use ->
        sources.then(
            left ->
                targets.then(
                    right ->
                        group(
                            new Operands(
                                left,
                                source.key(),
                                right,
                                target.orElse(source).key(),
                                target.isEmpty(),
                                rule),
                            step,
                            use)));
  }

  private Routine group(Operands operands, Step step, Function<TupleList, Routine> use) {
    Schema schema = step.schema();
    ListBuilder output = new ListBuilder(schema, memory);
    Routine finish =
        cpu -> {
          groupingsDone++;
          return use.apply(output.finish(cpu));
        };
    if (!operands.sourceKey().fields().isEmpty()) {
      MergePool.Handlers handlers =
          (account, list) ->
              operands.rule().isEmpty()
                  ? new Merge(operands, screening, account, list)
                  : new Reduction(operands, screening, account, list);
      GroupHandler own = handlers.create(accounts, output);
      method.begin(step);
      return pool.isEmpty()
          ? method.run(operands, own, finish)
          : method.run(
              operands, pool.get().open(schema, handlers, own), pool.get().close(output, finish));
    }
    // Without a key there is one group, and nothing to filter.
    Reduction all = new Reduction(operands, false, accounts, output);
    boolean rowOfNothing = operands.tuples() == 0 && operands.rule().get().givesRowWhenEmpty();
    return rowOfNothing
        ? all.nothing(finish)
        : all.handle(operands.source().head(), operands.target().head(), finish);
  }

  private void note(String operator, String place) {
    operatorsByPlace.computeIfAbsent(place, unused -> new LinkedHashSet<>()).add(operator);
  }
}
