package dbmsim.devices.himod.costed;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.software.Board;
import dbmsim.devices.himod.software.Crew;
import dbmsim.devices.himod.software.MachineImage;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.m68k.Bus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** HIMOD's processors, costed. The relations start in main memory as linked lists. */
public final class CostedHimod implements Hardware {
  private final CostedProcessor host;
  private final Accounts accounts;
  private final Method method;
  private final Optional<MergePool> pool;
  private final boolean screening;

  /** The crew matters only if the method is to use back-ends. */
  public CostedHimod(
      Simulation simulation, Board board, MachineImage.Settings settings, Crew crew) {
    Scope scope = simulation.scope("host");
    host = new CostedProcessor(scope, board.hosts());
    accounts = Accounts.declare(scope, host);
    State backendWait = host.waiting("backend_wait", "the back-end to find a group");
    SoftwareFilter.Shape shape =
        new SoftwareFilter.Shape(settings.levels(), settings.buckets(), settings.hashings());
    method =
        switch (settings.method()) {
          case NESTED_LOOP -> new NestedLoop(accounts.selecting());
          case SORT_MERGE ->
              new SortMerge(accounts.selecting(), host.busy("sorting", "sorts and scans lists"));
          case HASH -> new HashJoin(host.busy("hashing", "builds and probes a hash table"));
          case SHIN -> new SoftwareFilter(scope, host, host.memory(), shape);
          case BACKENDS -> backends(scope, board, crew, shape, backendWait);
          case STORAGE -> throw new IllegalArgumentException("HIMOD has no storage level");
        };
    List<Bus> mergeBuses = Stream.generate(board::next).limit(crew.mergers()).toList();
    pool =
        mergeBuses.isEmpty()
            ? Optional.empty()
            : Optional.of(new MergePool(simulation, host, mergeBuses));
    screening = settings.screening();
  }

  private Method backends(
      Scope hostScope, Board board, Crew crew, SoftwareFilter.Shape shape, State backendWait) {
    State commanding = host.busy("commanding", "talks to the back-end");
    ImmutableList.Builder<CoprocessorDriver> all = ImmutableList.builder();
    for (int id = 1; id <= crew.backends(); id++) {
      Scope scope = hostScope.simulation().scope("dbcp" + (id - 1));
      Backend backend =
          crew.hardware()
              ? board.coprocessor(scope, id)
              : new SoftwareBackend(
                  scope, id, shape, crew.queueDepth(), board.next(), board.hosts());
      all.add(new CoprocessorDriver(backend, id, host.memory(), commanding));
    }
    ImmutableList<CoprocessorDriver> drivers = all.build();
    return new Backends(
        drivers,
        new Dispatcher(drivers, crew.polls(), commanding, backendWait),
        crew.backends() == 1
            ? Optional.empty()
            : Optional.of(new SharedTable(hostScope, host, host.memory(), shape.buckets())),
        shape.levels(),
        crew.parallelHashing(),
        crew.place());
  }

  @Override
  public Machine start(Step plan) {
    return new HostProgram(plan, host, method, screening, accounts, pool, () -> 0);
  }
}
