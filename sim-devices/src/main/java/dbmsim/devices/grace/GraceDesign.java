package dbmsim.devices.grace;

import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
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
 * GRACE (Kitsuregawa et al., 1983, section 4). Every bucket is spread over all the memory banks, so
 * no bank overflows before the others. Whichever processor is free takes the next bucket, gathers
 * it from one bank after another, and sorts it as it comes.
 */
@Type(
    name = "grace",
    doc =
        "Disks, bubble-memory banks and sorting processors on two rings (Kitsuregawa et al.,"
            + " 1983).")
public record GraceDesign(
    Frequency clock,
    DiskModuleParameters disks,
    BankMemory memory,
    @Section(value = "The processing modules.", type = "sorter") BucketProcessor processors,
    TupleUnitParameters tupleUnit,
    CalculatorParameters calculator,
    BankDesign.Rings rings,
    HashingParameters hashing,
    ControlParameters control,
    @Param(
            value = "true",
            doc =
                "Whether each bucket is spread evenly over the banks. If not, tuples go to the"
                    + " banks in turn.",
            basis = "Kitsuregawa et al., 1983, section 4.1 [3].",
            when = "memory.modules is not 1")
        boolean flatDistribution,
    boolean bucketTuning,
    boolean tuneToSorter,
    Place resultEnds)
    implements PipelineDesign {

  @Override
  public Hardware build(Simulation simulation) {
    return build(
        simulation,
        flatDistribution ? Banks.Distribution.FLAT : Banks.Distribution.IN_TURN,
        BucketPipeline.Allocation.POOLED);
  }
}
