package dbmsim.devices.himod;

import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.software.Accounts;
import dbmsim.devices.himod.software.HashJoin;
import dbmsim.devices.himod.software.HostProgram;
import dbmsim.devices.himod.software.MergePool;
import dbmsim.devices.himod.software.Method;
import dbmsim.devices.himod.software.NestedLoop;
import dbmsim.devices.himod.software.SoftwareFilter;
import dbmsim.devices.himod.software.SortMerge;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.CostedProcessor;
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
          case HARDWARE, SOFTWARE -> new Backends(scope, design, ports, host, backendWait);
          case NONE -> hostAlone(design, scope, memory);
        };
    List<Bus> mergeBuses = Stream.generate(ports::next).limit(design.merge().processors()).toList();
    pool =
        mergeBuses.isEmpty()
            ? Optional.empty()
            : Optional.of(new MergePool(simulation, host, mergeBuses));
    screening = design.host().screening();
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
