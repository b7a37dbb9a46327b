package dbmsim.devices.grace;

import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.control.BankDesign;
import dbmsim.devices.grace.control.ControlParameters;
import dbmsim.devices.grace.control.HashingParameters;
import dbmsim.devices.grace.processing.BucketPipeline;
import dbmsim.devices.grace.processing.BucketProcessor;
import dbmsim.devices.grace.processing.TupleUnitParameters;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.CalculatorParameters;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bank.BankMemory;

/**
 * A bucket converging machine (Kitsuregawa et al., 1983, section 3.2 [1]). Each bucket goes whole
 * to one bank, and each bank has its own processors. Tuning, which the paper has only in GRACE,
 * combines buckets of one bank.
 *
 * <p>The paper draws separate source and destination banks, and does not say how a bucket is
 * processed. Here the operands come from disk and the processors are GRACE's, so that the two
 * machines differ only in how they place buckets.
 */
@Type(
    name = "converging",
    doc = "GRACE's devices, with each bucket in one bank (Kitsuregawa et al., 1983).")
public record ConvergingDesign(
    Frequency clock,
    DiskModuleParameters disks,
    BankMemory memory,
    @Section(
            value = "The processing modules, which are dealt out among the banks.",
            type = "sorter")
        BucketProcessor processors,
    TupleUnitParameters tupleUnit,
    CalculatorParameters calculator,
    BankDesign.Rings rings,
    HashingParameters hashing,
    ControlParameters control,
    boolean bucketTuning,
    boolean tuneToSorter,
    Place resultEnds)
    implements PipelineDesign {

  @Override
  public Hardware build(Simulation simulation) {
    return build(simulation, Banks.Distribution.CONVERGING, BucketPipeline.Allocation.DEDICATED);
  }
}
