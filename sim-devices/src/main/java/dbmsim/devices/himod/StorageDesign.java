package dbmsim.devices.himod;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.machine.Provision;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.BinaryFile;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.himod.costed.storage.CostedStorage;
import dbmsim.devices.himod.software.HostSoftware;
import dbmsim.devices.himod.storage.ExecutedStorage;
import dbmsim.devices.himod.storage.HafParameters;
import dbmsim.devices.himod.storage.StorageLevel;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.m68k.BusParameters;
import java.util.Optional;
import java.util.Set;

/** The parameters of a machine that filters at its disks. */
@Type(
    name = "shin-storage",
    doc = "Hash-and-filter processors at the disks, and an MC68030 host (Shin, 1996).")
public record StorageDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock of the host and the HAFs.",
            basis = "HIMOD's.")
        Frequency clock,
    Place resultEnds,
    @Section("The software of the host and the HAFs, each an MC68030.") Host host,
    @Section("The host's bus, and each HAF's own.") BusParameters bus,
    @Section("The host's main memory.") MainMemory memory,
    @Section("The channel between the HAFs and the host.") ChannelParameters channel,
    @Section(
            value = "The bus on which the HAFs pass tuples to each other.",
            when = "hafs.count is not 1")
        ExchangeParameters exchange,
    @Section("The hash-and-filter processors.") HafParameters hafs,
    @Section("Each disk. A HAF has one for relations and one for subset files.") DiskGeometry disk)
    implements Design {

  public StorageDesign {
    boolean executed = host.model() == HostSoftware.Model.EXECUTED;
    ParameterException.require(
        executed || !hafs.bitFilter(), "hafs.bit_filter", "needs host.model: executed");
    ParameterException.require(
        executed || resultEnds == Place.MEMORY, "result_ends", "disk needs host.model: executed");
  }

  /** What the processors run. */
  public record Host(Model model, Optional<BinaryFile> program) implements HostSoftware {}

  /** Main memory. */
  public record MainMemory(
      @Param(
              value = "2 GiB",
              min = "64 KiB",
              max = "2 GiB",
              doc = "Its size. The wanted tuples and the results must fit.",
              basis = "Assumed: HIMOD's.")
          Size size) {}

  /** The channel. */
  public record ChannelParameters(
      @Param(
              value = "3 MB/s",
              min = "1 kB/s",
              max = "10 GB/s",
              doc = "How fast it carries data, in either direction.",
              basis = "Assumed: as fast as one IBM 3380.")
          Rate rate) {}

  /** The exchange bus. */
  public record ExchangeParameters(
      @Param(
              value = "40 MB/s",
              min = "1 kB/s",
              max = "10 GB/s",
              doc = "How fast it carries data.",
              basis = "Assumed: a word in two cycles, like the MC68030's bus.")
          Rate rate) {}

  @Override
  public Set<Repertoire> repertoire() {
    return host.repertoire();
  }

  @Override
  public Cost cost() {
    return host.model() == HostSoftware.Model.EXECUTED
        ? ExecutedStorage.cost(level())
        : Cost.PROCESSOR.plus(hafs.cost().times(hafs.count()));
  }

  @Override
  public Optional<String> mainMemoryStatistic() {
    return Optional.of("memory.used");
  }

  @Override
  public Provision provision() {
    int count = hafs.count();
    return new Provision(
        count,
        count,
        count * disk.rate().bytesPerSecond(),
        memory.size().bytes() + count * hafs.tupleBytes(),
        (1 + count) + " MC68030, " + count + " DBCP");
  }

  @Override
  public Diagram diagram() {
    return Diagram.of(
        Diagram.Tier.of(
            Diagram.Shape.MODULES,
            "Host computer",
            Diagram.Block.of("host", "MC68030").unit("processor"),
            Diagram.Block.of("bus", "32 bits").unit("bus"),
            Diagram.Block.of("memory", memory.size().text())),
        Diagram.Tier.of(
            Diagram.Shape.BUS, "Channel", Diagram.Block.of("channel", channel.rate().text())),
        Diagram.Tier.of("Hash-and-filter processors", hafs.count(), n -> hafs.block("haf" + n)),
        Diagram.Tier.of(
            Diagram.Shape.BUS,
            "Exchange bus",
            Diagram.Block.of("exchange", exchange.rate().text())));
  }

  @Override
  public Hardware build(Simulation simulation) {
    return host.model() == HostSoftware.Model.EXECUTED
        ? new ExecutedStorage(simulation, level(), host.firmware())
        : CostedStorage.build(simulation, level());
  }

  private StorageLevel level() {
    return new StorageLevel(
        clock,
        bus,
        memory.size(),
        channel.rate(),
        exchange.rate(),
        hafs,
        disk,
        resultEnds == Place.DISK);
  }
}
