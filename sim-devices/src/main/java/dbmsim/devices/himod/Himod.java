package dbmsim.devices.himod;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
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

/** A HIMOD machine with its query. The relations start in main memory as linked lists. */
final class Himod implements Machine {
  private final Memory memory;
  private final CostedProcessor host;
  private final HostProgram program;

  Himod(HimodDesign design, Simulation simulation, Step plan) {
    memory = new Memory(simulation.scope("memory"), design.memory().size());
    Ports ports = new Ports(simulation, design, memory);
    Scope scope = simulation.scope("host");
    host = new CostedProcessor(scope, ports.hosts());
    Accounts accounts = Accounts.declare(scope, host);
    State backendWait = host.waiting("backend_wait", "the back-end to find a group");
    Method method =
        switch (design.backend().type()) {
          case HARDWARE, SOFTWARE -> new Backends(scope, design, ports, host, backendWait);
          case NONE -> hostAlone(design, scope, accounts);
        };
    List<Bus> mergeBuses = Stream.generate(ports::next).limit(design.merge().processors()).toList();
    Optional<MergePool> pool =
        mergeBuses.isEmpty()
            ? Optional.empty()
            : Optional.of(new MergePool(simulation, host, mergeBuses));
    program = new HostProgram(plan, memory, method, design.host().screening(), accounts, pool);
    host.start(program.start());
  }

  private Method hostAlone(HimodDesign design, Scope scope, Accounts accounts) {

    return switch (design.host().algorithm()) {
      case NESTED_LOOP -> new NestedLoop(accounts.selecting());
      case SORT_MERGE ->
          new SortMerge(accounts.selecting(), host.busy("sorting", "sorts and scans lists"));
      case HASH -> new HashJoin(host.busy("hashing", "builds and probes a hash table"));
      case SHIN -> new SoftwareFilter(scope, host, memory, design.backend().shape());
    };
  }

  @Override
  public boolean finished() {
    return program.result().isPresent() && host.isHalted();
  }

  @Override
  public Relation result() {
    return program.result().orElseThrow().unload(memory);
  }

  @Override
  public long loadCycles() {
    return 0;
  }

  @Override
  public double progress() {
    return program.progress();
  }

  @Override
  public ImmutableList<String> notes() {
    return program.notes();
  }
}
