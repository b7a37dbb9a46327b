package dbmsim.devices.himod.costed.storage;

import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.devices.himod.costed.Accounts;
import dbmsim.devices.himod.costed.CostedProcessor;
import dbmsim.devices.himod.costed.HostProgram;
import dbmsim.devices.himod.storage.StorageLevel;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/** Wires a costed host to costed HAFs. */
public final class CostedStorage {
  private CostedStorage() {}

  public static Hardware build(Simulation simulation, StorageLevel design) {
    Memory main = new Memory(simulation.scope("memory"), design.memory());
    Bus hostBus = new Bus(simulation.scope("bus"), design.bus(), main, 0);
    Scope scope = simulation.scope("host");
    CostedProcessor host = new CostedProcessor(scope, hostBus);
    Accounts accounts = Accounts.declare(scope, host);
    AuxiliaryStorage storage =
        new AuxiliaryStorage(simulation, design, hostBus, new Inbox(scope, host, main));
    return plan ->
        new HostProgram(
            plan,
            host,
            storage,
            /* screenLikely= */ true,
            accounts,
            Optional.empty(),
            storage::loadCycles);
  }
}
