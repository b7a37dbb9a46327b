package dbmsim.devices.himod.costed;

import com.google.common.collect.ImmutableList;
import dbmsim.core.StalledException;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/**
 * Has the back-ends find the groups. One back-end takes a whole operator as one job. Several go
 * through the phases of Shin, 1996, section 3: the lists are hashed into a shared table, and then
 * each free back-end filters the next wanted pair of buckets.
 */
final class Backends implements Method {
  private static final String SPLIT = "split";

  private final String place;
  private final int levels;
  private final boolean parallelHashing;
  private final ImmutableList<CoprocessorDriver> drivers;
  private final Dispatcher dispatcher;
  private final Optional<SharedTable> shared;

  /**
   * Shares work among the back-ends of {@code drivers}, which {@code dispatcher} goes round.
   *
   * @param shared the first hash table, if there are several back-ends
   * @param parallelHashing whether source and target are hashed into it as two jobs
   */
  Backends(
      ImmutableList<CoprocessorDriver> drivers,
      Dispatcher dispatcher,
      Optional<SharedTable> shared,
      int levels,
      boolean parallelHashing,
      String place) {
    this.drivers = drivers;
    this.dispatcher = dispatcher;
    this.shared = shared;
    this.levels = levels;
    this.parallelHashing = parallelHashing;
    this.place = place;
  }

  @Override
  public Certainty certainty() {
    return Certainty.LIKELY;
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public void check(Step step) {
    entry(
        CoprocessorDriver.labelFor(
            step instanceof Step.Fold fold ? Optional.of(fold.rule()) : Optional.empty(),
            step.inputs().size() == 1));
    shared.ifPresent(table -> entry(SPLIT));
  }

  @Override
  public Routine run(Operands operands, GroupHandler groups, Routine then) {
    int entry = entry(CoprocessorDriver.labelFor(operands.rule(), operands.single()));
    Routine first;
    if (shared.isEmpty()) {
      ListPair whole = new ListPair(operands.source().head(), operands.target().head());
      int tables = drivers.get(0).tables();
      first =
          dispatcher.run(
              Dispatcher.each(Commands.START | entry, tables, operands.tuples(), whole),
              groups,
              then);
    } else {
      first = hash(shared.get(), operands, filter(shared.get(), entry, operands, groups, then));
    }
    for (CoprocessorDriver driver : drivers.reverse()) {
      first = driver.prepare(operands, first);
    }
    return first;
  }

  /** The first division is about a third of an operator. */
  @Override
  public double shareDone() {
    return shared
        .map(table -> table.shareSearched() == 1 ? 0 : (1 + 2 * table.shareSearched()) / 3)
        .orElseGet(drivers.get(0).backend()::shareDone);
  }

  private Routine hash(SharedTable table, Operands operands, Routine then) {
    table.rewind();
    int source = operands.source().head();
    int target = operands.target().head();
    ListPair[] lists =
        parallelHashing
            ? new ListPair[] {new ListPair(source, Memory.NIL), new ListPair(Memory.NIL, target)}
            : new ListPair[] {new ListPair(source, target)};
    Dispatcher.Jobs jobs =
        Dispatcher.each(Commands.SPLIT | entry(SPLIT), table.address(), operands.tuples(), lists);
    GroupHandler none =
        (sources, targets, next) -> {
          throw new StalledException("the microprogram '" + SPLIT + "' must send no group");
        };
    return dispatcher.run(jobs, none, then);
  }

  private Routine filter(
      SharedTable table, int entry, Operands operands, GroupHandler groups, Routine then) {
    if (levels == 1) {
      // No coder is left, so the pairs go as they are.
      return new Routine() {
        @Override
        public Routine step(Cpu cpu) {
          return table.next(operands, groups, this, then);
        }
      };
    }
    Dispatcher.Jobs jobs =
        (driver, started, exhausted) ->
            table.next(
                operands,
                (source, target, next) ->
                    driver.command(
                        Commands.RESUME | entry,
                        next,
                        source,
                        target,
                        driver.tables(),
                        operands.tuples()),
                started,
                exhausted);
    return dispatcher.run(jobs, groups, then);
  }

  private int entry(String label) {
    return drivers.get(0).backend().entry(label);
  }
}
