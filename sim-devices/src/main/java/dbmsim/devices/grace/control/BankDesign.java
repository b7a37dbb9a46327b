package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Provision;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.staging.CalculatorParameters;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.ring.RingParameters;
import java.util.Optional;

/**
 * What the classes of machine in Kitsuregawa et al. (1983, section 3) share: disks, memory banks,
 * two rings and a control module. Their common parameters are declared here. A design lists them
 * without annotations, in the order of its keys, and annotates only its own.
 */
public interface BankDesign extends Design {
  /** The two rings. */
  record Rings(
      @Section("Joins the disks and the banks.") RingParameters staging,
      @Section("Joins the banks and the processors.") RingParameters processing) {}

  /** A class of machine that hashes its operands into buckets. */
  interface Hashed extends BankDesign {
    @Section("The hashing units.")
    HashingParameters hashing();
  }

  @Override
  @Param(
      value = "20 MHz",
      min = "1 kHz",
      max = "10 GHz",
      doc = "The clock in which time is counted.",
      basis = "Assumed: HIMOD's, so that cycles compare.")
  Frequency clock();

  @Section("The disk modules, where the relations start.")
  DiskModuleParameters disks();

  @Section(value = "The memory modules.", type = "bubble")
  BankMemory memory();

  @Section("The ring buses.")
  Rings rings();

  @Section("The control module.")
  ControlParameters control();

  @Override
  default boolean removesColumns() {
    return true;
  }

  /** The speed of its filters and tuple units at expressions, if they can work them out. */
  default Optional<CalculatorParameters> calculates() {
    return Optional.empty();
  }

  /** The stations of the processing ring, beside those of the banks. */
  int processingStations();

  /**
   * The channels that the staging ring gets with {@code auto}: a stream needs a disk and a bank.
   */
  default int stagingChannels() {
    return Math.min(disks().count(), memory().modules());
  }

  /** Likewise for the processing ring: each bank can feed a processor and take results at once. */
  default int processingChannels() {
    return 2 * memory().modules();
  }

  /** The cost of all but the processors. */
  default Cost storageCost(Cost hashingUnit) {
    return Cost.PROCESSOR
        .plus(disks().cost(hashingUnit))
        .plus(disks().filterCost(memory().modules()))
        .plus(memory().cost().times(memory().modules()))
        .plus(rings().staging().cost(disks().count() + memory().modules(), stagingChannels()))
        .plus(
            rings()
                .processing()
                .cost(memory().modules() + processingStations(), processingChannels()));
  }

  /** All the RAM beyond the processing ring is for tuples, whatever kind of processor has it. */
  @Override
  default Provision provision() {
    int count = disks().count();
    long inProcessors = (cost().ramBits() - storageCost(Cost.NONE).ramBits()) / Byte.SIZE;
    long inBuffers = 2L * count * disks().geometry().track().bytes();
    return new Provision(
        count,
        0,
        count * disks().geometry().rate().bytesPerSecond(),
        memory().modules() * memory().layout().bytes() + inProcessors + inBuffers,
        cost().processors() + " special-purpose");
  }

  /** The diagram, given what to call a disk's outlet and what lies beyond the processing ring. */
  default Diagram diagramWith(String outlet, Diagram.Tier... processors) {
    return new Diagram(
        ImmutableList.<Diagram.Tier>builder()
            .add(control().tier())
            .add(disks().tier(outlet, calculates().isPresent()))
            .add(rings().staging().tier("Staging ring", "staging_ring"))
            .add(Diagram.Tier.of("Memory modules", memory().modules(), this::bank))
            .add(rings().processing().tier("Processing ring", "processing_ring"))
            .add(processors)
            .build());
  }

  private Diagram.Block bank(int number) {
    return disks()
        .withFilter(
            Diagram.Block.of("memory" + number, memory().caption())
                .unit("reading")
                .inner("writing", "input"));
  }
}
