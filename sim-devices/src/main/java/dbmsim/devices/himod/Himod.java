package dbmsim.devices.himod;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.costed.Accounts;
import dbmsim.devices.himod.costed.Backends;
import dbmsim.devices.himod.costed.CoprocessorDriver;
import dbmsim.devices.himod.costed.CostedProcessor;
import dbmsim.devices.himod.costed.Dispatcher;
import dbmsim.devices.himod.costed.HashJoin;
import dbmsim.devices.himod.costed.HostProgram;
import dbmsim.devices.himod.costed.MergePool;
import dbmsim.devices.himod.costed.Method;
import dbmsim.devices.himod.costed.NestedLoop;
import dbmsim.devices.himod.costed.SharedTable;
import dbmsim.devices.himod.costed.SoftwareBackend;
import dbmsim.devices.himod.costed.SoftwareFilter;
import dbmsim.devices.himod.costed.SortMerge;
import dbmsim.devices.parts.dbcp.Backend;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.filter.Fault;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The devices of a HIMOD machine, wired together. The relations start in main memory as linked
 * lists.
 */
final class Himod implements Hardware {
  private final CostedProcessor host;
  private final Accounts accounts;
  private final Method method;
  private final Optional<MergePool> pool;
  private final boolean screening;

  Himod(HimodDesign design, Simulation simulation) {
    Memory memory = new Memory(simulation.scope("memory"), design.memory().size());
    Ports ports = new Ports(simulation, design, memory);
    Scope scope = simulation.scope("host");
    host = new CostedProcessor(scope, ports.hosts());
    accounts = Accounts.declare(scope, host);
    State backendWait = host.waiting("backend_wait", "the back-end to find a group");
    method =
        switch (design.backend().type()) {
          case HARDWARE, SOFTWARE -> backends(design, scope, ports, backendWait);
          case NONE -> hostAlone(design, scope, memory);
        };
    List<Bus> mergeBuses = Stream.generate(ports::next).limit(design.merge().processors()).toList();
    pool =
        mergeBuses.isEmpty()
            ? Optional.empty()
            : Optional.of(new MergePool(simulation, host, mergeBuses));
    screening = design.host().screening();
  }

  private Method backends(HimodDesign design, Scope hostScope, Ports ports, State backendWait) {
    BackendParameters parameters = design.backend();
    boolean hardware = parameters.type() == BackendParameters.Type.HARDWARE;
    Microprogram microprogram = Microprogram.of(parameters.microcode());
    State commanding = host.busy("commanding", "talks to the back-end");
    int count = parameters.count();
    ImmutableList.Builder<CoprocessorDriver> all = ImmutableList.builder();
    for (int id = 1; id <= count; id++) {
      Scope scope = hostScope.simulation().scope("dbcp" + (id - 1));
      Backend backend =
          hardware
              ? new Coprocessor(
                  scope, id, parameters.chip(), microprogram, ports.next(), ports.hosts())
              : new SoftwareBackend(
                  scope,
                  id,
                  parameters.shape(),
                  parameters.queueDepth(),
                  ports.next(),
                  ports.hosts());
      for (Fault fault : design.faults()) {
        if (fault.backend() == id - 1 && backend instanceof Coprocessor coprocessor) {
          coprocessor.filter().stick(fault);
        }
      }
      all.add(new CoprocessorDriver(backend, id, host.memory(), commanding));
    }
    ImmutableList<CoprocessorDriver> drivers = all.build();
    boolean polls = design.host().waitBy() == HostParameters.Wait.POLL;
    String kind = hardware ? "coprocessor" : "software back-end";
    return new Backends(
        drivers,
        new Dispatcher(drivers, polls, commanding, backendWait),
        count == 1
            ? Optional.empty()
            : Optional.of(new SharedTable(hostScope, host, host.memory(), parameters.buckets())),
        parameters.levels(),
        parameters.parallelHashing(),
        (count == 1 ? "on the " + kind : "on " + count + " " + kind + "s")
            + (design.merge().processors() == 0 ? ", with the host" : ", with merge processors")
            + " building the results");
  }

  private Method hostAlone(HimodDesign design, Scope scope, Memory memory) {
    return switch (design.host().algorithm()) {
      case NESTED_LOOP -> new NestedLoop(accounts.selecting());
      case SORT_MERGE ->
          new SortMerge(accounts.selecting(), host.busy("sorting", "sorts and scans lists"));
      case HASH -> new HashJoin(host.busy("hashing", "builds and probes a hash table"));
      case SHIN -> new SoftwareFilter(scope, host, memory, design.backend().shape());
    };
  }

  @Override
  public Machine start(Step plan) {
    return new HostProgram(plan, host, method, screening, accounts, pool, () -> 0);
  }
}
