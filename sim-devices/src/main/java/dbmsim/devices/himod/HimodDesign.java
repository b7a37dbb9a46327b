package dbmsim.devices.himod;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.plan.Step;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.dbcp.BackendParameters;
import dbmsim.devices.m68k.BusParameters;
import dbmsim.devices.m68k.MemoryParameters;

/** The parameters of a HIMOD machine. */
public record HimodDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock of the host, the bus and the back-end.",
            basis = "Shin and Meltzer, survey, section 4.")
        Frequency clock,
    @Section("The host, an MC68030.") HostParameters host,
    @Section("The host's bus.") BusParameters bus,
    @Section("Main memory, where the relations start.") MemoryParameters memory,
    @Section("The database coprocessor.") BackendParameters backend)
    implements Design {

  public HimodDesign {
    ParameterException.require(
        backend.type() == BackendParameters.Type.NONE
            || host.algorithm() == HostParameters.Algorithm.HASH,
        "host.algorithm",
        "applies only to the host alone; set backend.type to none");
  }

  @Override
  public Start start() {
    return Start.MEMORY;
  }

  @Override
  public Cost cost() {
    return backend.type() == BackendParameters.Type.NONE
        ? Cost.PROCESSOR
        : Cost.PROCESSOR.plus(backend.cost().times(backend.count()));
  }

  @Override
  public Diagram diagram() {
    Diagram.Tier main =
        Diagram.Tier.of(
            Diagram.Shape.MODULES,
            "Host computer",
            Diagram.Block.of("host", "MC68030").unit("processor"),
            Diagram.Block.of("memory", memory.size().text()));
    Diagram.Tier shared =
        Diagram.Tier.of(Diagram.Shape.BUS, "Bus", Diagram.Block.of("bus", "32 bits"));
    return backend.type() == BackendParameters.Type.NONE
        ? Diagram.of(main, shared)
        : Diagram.of(
            main,
            shared,
            Diagram.Tier.of(
                "Database coprocessor", backend.count(), n -> backend.block("dbcp" + n)));
  }

  @Override
  public Machine build(Simulation simulation, Step plan) {
    return new Himod(this, simulation, plan);
  }
}
