package dbmsim.devices.himod;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Provision;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.himod.software.HostDiskParameters;
import dbmsim.devices.himod.software.HostSoftware;
import dbmsim.devices.parts.dbcp.filter.Fault;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.MemoryParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The parameters of a HIMOD machine. */
@Type(name = "himod", doc = "An MC68030 host with a database coprocessor (Shin and Meltzer).")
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
                    "backend.type is not none or " + HimodDesign.HAS_DISKS,
                    "memory.ports is 1 or backend.count is not 1 or merge.processors is not 0 or "
                        + HimodDesign.HAS_DISKS
                  }),
              @Section.Member(
                  key = "burst",
                  when = "backend.type is hardware or host.model is executed")
            })
        BusParameters bus,
    @Section(
            value = "Main memory.",
            members = {
              @Section.Member(
                  key = "ports",
                  when = "backend.type is not none or " + HimodDesign.HAS_DISKS)
            })
        MemoryParameters memory,
    @Section(
            value = "The database coprocessor.",
            members = {
              @Section.Member(key = "integer_keys", when = "backend.type is hardware"),
              @Section.Member(key = "conversion_time", when = "backend.type is hardware")
            })
        BackendParameters backend,
    @Section(value = "The merge processors.", when = "backend.type is not none")
        MergeParameters merge,
    @Param(
            value = "[]",
            doc = "Lines of the filter units that are stuck at 0 or 1.",
            when = "backend.type is hardware")
        ImmutableList<Fault> faults,
    @Param(
            value = "memory",
            doc =
                "Where the relations lie when the clock starts. With disks, what does not fit in"
                    + " memory is partitioned.",
            basis = "Shin and Meltzer, HIMOD, section II.D, take them to be in main memory.")
        Place dataStarts,
    Place resultEnds,
    @Section(value = "The disks on the bus.", when = HimodDesign.HAS_DISKS)
        HostDiskParameters disks)
    implements Design {
  static final String HAS_DISKS = "data_starts is disk or result_ends is disk";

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
    ParameterException.require(
        host.model() == HostSoftware.Model.EXECUTED
            || (dataStarts == Place.MEMORY && resultEnds == Place.MEMORY),
        dataStarts == Place.DISK ? "data_starts" : "result_ends",
        "the costed host has no disks; set host.model to executed");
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
    return dataStarts;
  }

  boolean hasDisks() {
    return dataStarts == Place.DISK || resultEnds == Place.DISK;
  }

  @Override
  public Set<Repertoire> repertoire() {
    return host.repertoire();
  }

  @Override
  public Cost cost() {
    return Cost.PROCESSOR
        .times(1L + merge.processors())
        .plus(backend.cost().times(backend.count()))
        .plus(disks.cost().times(hasDisks() ? 1 : 0));
  }

  @Override
  public Optional<String> mainMemoryStatistic() {
    return Optional.of("memory.used");
  }

  @Override
  public Provision provision() {
    int drives = hasDisks() ? disks.count() : 0;
    boolean software = backend.type() == BackendParameters.Type.SOFTWARE;
    int chips = backend.type() == BackendParameters.Type.HARDWARE ? backend.count() : 0;
    return new Provision(
        drives,
        0,
        drives * disks.geometry().rate().bytesPerSecond(),
        memory.size().bytes() + drives * disks.buffer().bytes(),
        (1 + merge.processors() + (software ? backend.count() : 0))
            + " MC68030"
            + (chips == 0 ? "" : ", " + chips + " DBCP"));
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
    ImmutableList.Builder<Diagram.Block> below = ImmutableList.builder();
    List<String> titles = new ArrayList<>();
    if (backend.type() != BackendParameters.Type.NONE) {
      titles.add(backend.count() == 1 ? "Back-end" : "Back-ends");
      IntStream.range(0, backend.count()).forEach(n -> below.add(backend.block("dbcp" + n)));
    }
    if (hasDisks()) {
      String title = disks.count() == 1 ? "Disk" : "Disks";
      titles.add(titles.isEmpty() ? title : Ascii.toLowerCase(title));
      below.addAll(disks.blocks());
    }
    String title = String.join(" and ", titles);
    return titles.isEmpty()
        ? Diagram.of(computer, buses)
        : Diagram.of(
            computer, buses, new Diagram.Tier(Diagram.Shape.MODULES, title, below.build()));
  }

  @Override
  public Hardware build(Simulation simulation) {
    return Himod.build(this, simulation);
  }
}
