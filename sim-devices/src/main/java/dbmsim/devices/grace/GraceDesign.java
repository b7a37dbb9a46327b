package dbmsim.devices.grace;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Machine;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.plan.Step;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.bubble.BubbleParameters;
import dbmsim.devices.bubble.MemoryModule;
import dbmsim.devices.control.BankMachine;
import dbmsim.devices.control.ControlModule;
import dbmsim.devices.control.ControlParameters;
import dbmsim.devices.control.Engine;
import dbmsim.devices.control.HashingParameters;
import dbmsim.devices.ring.Ring;
import dbmsim.devices.ring.RingParameters;
import dbmsim.devices.staging.Banks;
import dbmsim.devices.staging.DiskModuleParameters;
import dbmsim.devices.staging.Storage;
import java.util.stream.IntStream;

/** The parameters of a GRACE machine. */
public record GraceDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock in which time is counted.",
            basis = "Assumed: HIMOD's, so that cycles compare.")
        Frequency clock,
    @Section("The disk modules, where the relations start.") DiskModuleParameters disks,
    @Section("The memory modules.") BubbleParameters memory,
    @Section("The processing modules.") ProcessorParameters processors,
    @Section("The ring buses.") Rings rings,
    @Section("The hashing units.") HashingParameters hashing,
    @Section("The control module.") ControlParameters control,
    @Param(
            value = "true",
            doc =
                "Whether each bucket is spread evenly over the banks. If not, tuples go to the"
                    + " banks in turn.",
            basis = "Kitsuregawa et al., 1983, section 4.1 [3].")
        boolean flatDistribution,
    @Param(
            value = "true",
            doc =
                "Whether operands are hashed finely and the small buckets integrated into ones of"
                    + " equal size.",
            basis = "Kitsuregawa et al., 1983, section 4.1 [3].")
        boolean bucketTuning)
    implements Design {

  /** The two rings. */
  public record Rings(
      @Section("Joins the disks and the banks.") RingParameters staging,
      @Section("Joins the banks and the processors.") RingParameters processing) {}

  @Override
  public Cost cost() {
    Cost processingModule = processors.sorter().cost().plus(Cost.PROCESSOR).plus(hashing.cost());
    return Cost.PROCESSOR
        .plus(disks.cost(hashing.cost()))
        .plus(memory.cost())
        .plus(processingModule.times(processorCount()));
  }

  @Override
  public Diagram diagram() {
    return Diagram.of(
        control.tier(),
        disks.tier(),
        rings.staging().tier("Staging ring", "staging_ring"),
        memory.tier(),
        rings.processing().tier("Processing ring", "processing_ring"),
        processors.tier(processorCount()));
  }

  private int processorCount() {
    return processors.count().orElse(2 * memory.modules());
  }

  @Override
  public boolean removesColumns() {
    return true;
  }

  @Override
  public Machine build(Simulation simulation, Step plan) {
    ControlModule controlModule = new ControlModule(simulation.scope("control"), control);
    // Each bank can feed a processor and take results at once.
    Ring staging =
        new Ring(
            simulation.scope("staging_ring"),
            rings.staging(),
            Math.min(disks.count(), memory.modules()));
    Ring processing =
        new Ring(simulation.scope("processing_ring"), rings.processing(), 2 * memory.modules());
    ImmutableList<MemoryModule> modules =
        IntStream.range(0, memory.modules())
            .mapToObj(
                n ->
                    new MemoryModule(
                        simulation.scope("memory" + n),
                        n,
                        memory,
                        staging.station(),
                        processing.station()))
            .collect(toImmutableList());
    Banks banks =
        new Banks(
            modules,
            memory,
            flatDistribution ? Banks.Distribution.FLAT : Banks.Distribution.IN_TURN);
    Storage storage = Storage.build(simulation, disks, staging, banks, controlModule.outstanding());
    ImmutableList<ProcessingModule> processingModules =
        IntStream.range(0, processorCount())
            .mapToObj(
                n ->
                    new ProcessingModule(
                        simulation.scope("processor" + n),
                        processors,
                        processing.station(),
                        storage))
            .collect(toImmutableList());
    Engine pipeline = new BucketPipeline(controlModule, modules, processingModules, processors);
    return new BankMachine(
        simulation, plan, controlModule, storage, pipeline, hashing, bucketTuning);
  }
}
