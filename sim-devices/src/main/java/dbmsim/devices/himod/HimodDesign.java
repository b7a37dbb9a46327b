package dbmsim.devices.himod;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.dbcp.filter.Fault;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.MemoryParameters;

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
    @Section(
            value = "The host's bus.",
            members = {
              @Section.Member(
                  key = "grant",
                  when = {
                    "backend.type is not none",
                    "memory.ports is 1 or backend.count is not 1 or merge.processors is not 0"
                  }),
              @Section.Member(
                  key = "burst",
                  when = "backend.type is hardware or host.model is executed")
            })
        BusParameters bus,
    @Section(
            value = "Main memory, where the relations start.",
            members = {@Section.Member(key = "ports", when = "backend.type is not none")})
        MemoryParameters memory,
    @Section("The database coprocessor.") BackendParameters backend,
    @Section(value = "The merge processors.", when = "backend.type is not none")
        MergeParameters merge,
    @Param(
            value = "[]",
            doc = "Lines of the filter units that are stuck at 0 or 1.",
            when = "backend.type is hardware")
        ImmutableList<Fault> faults)
    implements Design {

  public HimodDesign {
    ParameterException.require(
        backend.type() == BackendParameters.Type.NONE
            || host.algorithm() == HostParameters.Algorithm.HASH,
        "host.algorithm",
        "applies only to the host alone; set backend.type to none");
    ParameterException.require(
        backend.type() != BackendParameters.Type.NONE || merge.processors() == 0,
        "merge.processors",
        "needs a back-end to find the groups");
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      String key = "faults." + i;
      ParameterException.require(
          backend.type() == BackendParameters.Type.HARDWARE, key, "needs backend.type hardware");
      requireBelow(backend.count(), fault.backend(), key + ".backend");
      requireBelow(backend.levels(), fault.level(), key + ".level");
      requireBelow(fault.indices(backend.buckets()), fault.index(), key + ".index");
    }
  }

  private static void requireBelow(int limit, int value, String key) {
    ParameterException.require(
        value < limit, key, "can be at most " + (limit - 1) + " on this machine");
  }

  @Override
  public Place start() {
    return Place.MEMORY;
  }

  @Override
  public Cost cost() {
    return Cost.PROCESSOR
        .times(1L + merge.processors())
        .plus(backend.cost().times(backend.count()));
  }

  @Override
  public Diagram diagram() {
    ImmutableList.Builder<Diagram.Block> main = ImmutableList.builder();
    main.add(Diagram.Block.of("host", "MC68030").unit("processor"));
    for (int n = 0; n < merge.processors(); n++) {
      main.add(Diagram.Block.of("merge" + n, "MC68030").unit("processor"));
    }
    main.add(Diagram.Block.of("memory", memory.size().text()));
    Diagram.Tier computer = new Diagram.Tier(Diagram.Shape.MODULES, "Host computer", main.build());
    Diagram.Tier buses = Ports.tier(memory.ports());
    return backend.type() == BackendParameters.Type.NONE
        ? Diagram.of(computer, buses)
        : Diagram.of(
            computer,
            buses,
            Diagram.Tier.of(
                backend.count() == 1 ? "Back-end" : "Back-ends",
                backend.count(),
                n -> backend.block("dbcp" + n)));
  }

  @Override
  public Hardware build(Simulation simulation) {
    return Himod.build(this, simulation);
  }
}
