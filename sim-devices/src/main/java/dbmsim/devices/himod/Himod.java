package dbmsim.devices.himod;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.model.State;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.dbcp.BackendParameters;
import dbmsim.devices.m68k.Bus;
import dbmsim.devices.m68k.Memory;
import dbmsim.devices.m68k.Processor;
import dbmsim.devices.software.Accounts;
import dbmsim.devices.software.HashJoin;
import dbmsim.devices.software.HostProgram;
import dbmsim.devices.software.Method;
import dbmsim.devices.software.NestedLoop;
import dbmsim.devices.software.SoftwareFilter;
import dbmsim.devices.software.SortMerge;

/** A HIMOD machine with its query. The relations start in main memory as linked lists. */
final class Himod implements Machine {
  private final Memory memory;
  private final Processor host;
  private final HostProgram program;

  Himod(HimodDesign design, Simulation simulation, Step plan) {
    memory = new Memory(simulation.scope("memory"), design.memory().size());
    Bus bus = new Bus(simulation.scope("bus"), design.bus(), memory, design.memory().waitStates());
    Scope scope = simulation.scope("host");
    host = new Processor(scope, bus);
    Accounts accounts = Accounts.declare(scope, host);
    State backendWait = host.waiting("backend_wait", "the back-end to find a group");
    Method method =
        switch (design.backend().type()) {
          case HARDWARE -> new HardwareBackend(simulation, design, bus, host, backendWait);
          case NONE -> hostAlone(design, scope, accounts);
        };
    program = new HostProgram(plan, memory, method, design.host().screening(), accounts);
    host.start(program.start(), backendWait);
  }

  private Method hostAlone(HimodDesign design, Scope scope, Accounts accounts) {
    BackendParameters backend = design.backend();
    return switch (design.host().algorithm()) {
      case NESTED_LOOP -> new NestedLoop(accounts.selecting());
      case SORT_MERGE ->
          new SortMerge(accounts.selecting(), host.busy("sorting", "sorts and scans lists"));
      case HASH -> new HashJoin(host.busy("hashing", "builds and probes a hash table"));
      case SHIN ->
          new SoftwareFilter(
              scope,
              host,
              memory,
              new SoftwareFilter.Shape(backend.levels(), backend.buckets(), backend.hashings()));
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
