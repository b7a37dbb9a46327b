package dbmsim.devices.grace;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.control.BankDesign;
import dbmsim.devices.grace.control.BankMachine;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.ControlParameters;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.control.HashingParameters;
import dbmsim.devices.grace.processing.BucketPipeline;
import dbmsim.devices.grace.processing.ProcessorParameters;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bubble.BubbleParameters;
import java.util.Optional;

/**
 * The parameters of a bucket converging machine. Each bucket goes to one bank, and each bank has
 * its own processors. Buckets are not tuned, since that would mix those of different banks.
 */
public record ConvergingDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock in which time is counted.",
            basis = "Assumed: HIMOD's, so that cycles compare.")
        Frequency clock,
    @Section("The disk modules, where the relations start.") DiskModuleParameters disks,
    @Section("The memory modules.") BubbleParameters memory,
    @Section("The processing modules, which are dealt out among the banks.")
        ProcessorParameters processors,
    @Section("The ring buses.") BankDesign.Rings rings,
    @Section("The hashing units.") HashingParameters hashing,
    @Section("The control module.") ControlParameters control)
    implements BankDesign {

  @Override
  public Cost cost() {
    return storageCost(hashing.cost()).plus(processors.cost(memory.modules(), hashing.cost()));
  }

  @Override
  public Diagram diagram() {
    return diagramWith("hashing unit", processors.tier(memory.modules()));
  }

  @Override
  public Hardware build(Simulation simulation) {
    Chassis chassis = Chassis.build(simulation, this, Banks.Distribution.CONVERGING);
    Engine engine = new BucketPipeline(chassis, processors, BucketPipeline.Allocation.DEDICATED);
    return plan ->
        new BankMachine(chassis, plan, engine, Optional.of(hashing), /* tuning= */ false);
  }
}
