package dbmsim.devices.grace;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.plan.Repertoire;
import dbmsim.devices.grace.control.BankDesign;
import dbmsim.devices.grace.control.BankMachine;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.control.Tuning;
import dbmsim.devices.grace.processing.BucketPipeline;
import dbmsim.devices.grace.processing.BucketProcessor;
import dbmsim.devices.grace.processing.SortingProcessor;
import dbmsim.devices.grace.processing.TupleUnitParameters;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.CalculatorParameters;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The classes of machine that give each bucket to one processor, and so can tune buckets to it. */
interface PipelineDesign extends BankDesign.Hashed {
  BucketProcessor processors();

  @Section("Each processor's tuple manipulation unit, whose rate is processors.rate.")
  TupleUnitParameters tupleUnit();

  @Section("The arithmetic of the disks' filters and of the tuple manipulation units.")
  CalculatorParameters calculator();

  @Param(
      value = "true",
      doc = "Whether operands are hashed finely and the small buckets integrated into larger ones.",
      basis = "Kitsuregawa et al., 1983, section 4.1 [3].")
  boolean bucketTuning();

  @Param(
      value = "true",
      doc =
          "Whether tuning fills buckets up to a power of two, which a sorter takes fastest. If"
              + " not, it only makes them equal.",
      basis = "Kitsuregawa et al., 1983, section 4.1 [3]: close to the processor's capacity.",
      when = {"bucket_tuning is true", "processors.type is sorter"})
  boolean tuneToSorter();

  /** Builds the machine. The classes differ only in where a bucket lies and who may take it. */
  default Hardware build(
      Simulation simulation,
      Banks.Distribution distribution,
      BucketPipeline.Allocation allocation) {
    Chassis chassis = Chassis.build(simulation, this, distribution);
    Engine engine = new BucketPipeline(chassis, processors(), tupleUnit(), allocation);
    return plan -> new BankMachine(chassis, plan, engine, Optional.of(hashing()), tuning());
  }

  private Tuning tuning() {
    if (!bucketTuning()) {
      return Tuning.NONE;
    }
    return tuneToSorter() && processors() instanceof SortingProcessor
        ? Tuning.TO_SORTER
        : Tuning.EQUAL;
  }

  @Override
  default Optional<CalculatorParameters> calculates() {
    return Optional.of(calculator());
  }

  /** Only a sorter is known to give its keys in order. */
  @Override
  default Set<Repertoire> repertoire() {
    return processors() instanceof SortingProcessor
        ? EnumSet.allOf(Repertoire.class)
        : EnumSet.complementOf(EnumSet.of(Repertoire.SORTING));
  }

  @Override
  default int processingStations() {
    return BucketPipeline.count(processors(), memory().modules());
  }

  @Override
  default Cost cost() {
    return storageCost(hashing().cost())
        .plus(BucketPipeline.cost(processors(), tupleUnit(), memory().modules(), hashing().cost()));
  }

  @Override
  default Diagram diagram() {
    return diagramWith("hashing unit", BucketPipeline.tier(processors(), memory().modules()));
  }
}
