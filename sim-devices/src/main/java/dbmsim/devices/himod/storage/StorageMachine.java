package dbmsim.devices.himod.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.devices.himod.software.Accounts;
import dbmsim.devices.himod.software.HostProgram;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.CostedProcessor;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/** A host and its filtering disks, with a query. The result is left in main memory. */
final class StorageMachine implements Machine {
  private final Memory memory;
  private final CostedProcessor host;
  private final AuxiliaryStorage storage;
  private final HostProgram program;

  StorageMachine(StorageDesign design, Simulation simulation, Step plan) {
    memory = new Memory(simulation.scope("memory"), design.memory().size());
    Bus bus = new Bus(simulation.scope("bus"), design.bus(), memory, 0);
    Scope scope = simulation.scope("host");
    host = new CostedProcessor(scope, bus);
    Accounts accounts = Accounts.declare(scope, host);
    storage = new AuxiliaryStorage(simulation, design, bus, new Inbox(scope, host, memory));
    program = new HostProgram(plan, memory, storage, true, accounts, Optional.empty());
    host.start(program.start());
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
    return storage.loadCycles();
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
