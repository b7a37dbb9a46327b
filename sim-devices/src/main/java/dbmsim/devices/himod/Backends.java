package dbmsim.devices.himod;

import com.google.common.collect.ImmutableList;
import dbmsim.core.StalledException;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.software.GroupHandler;
import dbmsim.devices.himod.software.Method;
import dbmsim.devices.himod.software.Operands;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.dbcp.BackendParameters;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.CoprocessorDriver;
import dbmsim.devices.parts.dbcp.Dispatcher;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.dbcp.SoftwareBackend;
import dbmsim.devices.parts.dbcp.filter.Fault;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.m68k.CostedProcessor;
import dbmsim.devices.parts.m68k.Cpu;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Routine;
import java.util.Optional;

/**
 * Has the back-ends find the groups. One back-end takes a whole operator as one job. Several go
 * through the phases of Shin, 1996, section 3: the lists are hashed into a shared table, and then
 * each free back-end filters the next wanted pair of buckets.
 */
final class Backends implements Method {
  private static final String SPLIT = "split";

  private final HimodDesign design;
  private final ImmutableList<CoprocessorDriver> drivers;
  private final Dispatcher dispatcher;
  private final Optional<SharedTable> shared;

  Backends(
      Scope hostScope, HimodDesign design, Ports ports, CostedProcessor host, State backendWait) {
    this.design = design;
    BackendParameters parameters = design.backend();
    Microprogram microprogram = Microprogram.of(parameters.microcode());
    State commanding = host.busy("commanding", "talks to the back-end");
    Memory memory = ports.hosts().memory();
    ImmutableList.Builder<CoprocessorDriver> all = ImmutableList.builder();
    for (int id = 1; id <= parameters.count(); id++) {
      Scope scope = hostScope.simulation().scope("dbcp" + (id - 1));
      Backend backend =
          parameters.type() == BackendParameters.Type.HARDWARE
              ? new Coprocessor(scope, id, parameters, microprogram, ports.next(), ports.hosts())
              : new SoftwareBackend(scope, id, parameters, ports.next(), ports.hosts());
      for (Fault fault : design.faults()) {
        if (fault.backend() == id - 1 && backend instanceof Coprocessor coprocessor) {
          coprocessor.filter().stick(fault);
        }
      }
      all.add(new CoprocessorDriver(backend, id, memory, commanding));
    }
    drivers = all.build();
    dispatcher =
        new Dispatcher(
            drivers, design.host().waitBy() == HostParameters.Wait.POLL, commanding, backendWait);
    shared =
        drivers.size() == 1
            ? Optional.empty()
            : Optional.of(new SharedTable(hostScope, host, memory, parameters.buckets()));
  }

  @Override
  public Certainty certainty() {
    return Certainty.LIKELY;
  }

  @Override
  public String place() {
    String kind =
        design.backend().type() == BackendParameters.Type.HARDWARE
            ? "coprocessor"
            : "software back-end";
    return (drivers.size() == 1 ? "on the " + kind : "on " + drivers.size() + " " + kind + "s")
        + (design.merge().processors() == 0 ? ", with the host" : ", with merge processors")
        + " building the results";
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
        design.backend().parallelHashing()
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
    if (design.backend().levels() == 1) {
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
