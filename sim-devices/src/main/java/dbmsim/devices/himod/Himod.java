package dbmsim.devices.himod;

import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.devices.himod.costed.CostedHimod;
import dbmsim.devices.himod.software.Board;
import dbmsim.devices.himod.software.Crew;
import dbmsim.devices.himod.software.ExecutedHimod;
import dbmsim.devices.himod.software.HostDisks;
import dbmsim.devices.himod.software.MachineImage;
import dbmsim.devices.himod.software.MachineImage.Method;
import dbmsim.devices.parts.dbcp.Coprocessor;
import dbmsim.devices.parts.dbcp.filter.Fault;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/** The memory, buses and coprocessors of a HIMOD machine, and the processors that go with them. */
final class Himod implements Board {
  private final HimodDesign design;
  private final Ports ports;
  private final Microprogram microprogram;

  private Himod(HimodDesign design, Simulation simulation) {
    this.design = design;
    Memory memory = new Memory(simulation.scope("memory"), design.memory().size());
    ports = new Ports(simulation, design, memory);
    microprogram = design.backend().microprogram();
  }

  static Hardware build(HimodDesign design, Simulation simulation) {
    Board board = new Himod(design, simulation);
    HostParameters host = design.host();
    BackendParameters backend = design.backend();
    MachineImage.Settings settings =
        new MachineImage.Settings(
            method(design),
            host.screening(),
            backend.levels(),
            backend.buckets(),
            backend.hashings());
    Crew crew =
        new Crew(
            backend.count(),
            backend.type() == BackendParameters.Type.HARDWARE,
            backend.queueDepth(),
            host.waitBy() == HostParameters.Wait.POLL,
            backend.parallelHashing(),
            design.merge().processors());
    Hardware hardware =
        switch (host.model()) {
          case EXECUTED ->
              new ExecutedHimod(simulation, board, host.firmware(), settings, crew, disks(design));
          case COSTED -> new CostedHimod(simulation, board, settings, crew);
        };
    return host.selfJoin() ? plan -> SelfJoins.start(plan, hardware) : hardware;
  }

  private static Optional<HostDisks.Settings> disks(HimodDesign design) {
    return design.hasDisks()
        ? Optional.of(
            new HostDisks.Settings(design.disks(), design.dataStarts(), design.resultEnds()))
        : Optional.empty();
  }

  private static Method method(HimodDesign design) {
    if (design.backend().type() != BackendParameters.Type.NONE) {
      return Method.BACKENDS;
    }
    return switch (design.host().algorithm()) {
      case NESTED_LOOP -> Method.NESTED_LOOP;
      case SORT_MERGE -> Method.SORT_MERGE;
      case HASH -> Method.HASH;
      case SHIN -> Method.SHIN;
    };
  }

  @Override
  public Bus hosts() {
    return ports.hosts();
  }

  @Override
  public Bus next() {
    return ports.next();
  }

  @Override
  public Coprocessor coprocessor(Scope scope, int id) {
    Coprocessor coprocessor =
        new Coprocessor(scope, id, design.backend().chip(), microprogram, next(), hosts());
    for (Fault fault : design.faults()) {
      if (fault.backend() == id - 1) {
        coprocessor.filter().stick(fault);
      }
    }
    return coprocessor;
  }
}
