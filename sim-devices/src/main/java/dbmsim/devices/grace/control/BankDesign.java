package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Section;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bubble.BubbleParameters;
import dbmsim.devices.parts.ring.RingParameters;

/** What Kitsuregawa's classes of machine share: disks and banks, two rings and a control module. */
public interface BankDesign extends Design {
  /** The two rings. */
  record Rings(
      @Section("Joins the disks and the banks.") RingParameters staging,
      @Section("Joins the banks and the processors.") RingParameters processing) {}

  DiskModuleParameters disks();

  BubbleParameters memory();

  Rings rings();

  ControlParameters control();

  @Override
  default boolean removesColumns() {
    return true;
  }

  /** The cost of all but the processors. */
  default Cost storageCost(Cost hashingUnit) {
    return Cost.PROCESSOR.plus(disks().cost(hashingUnit)).plus(memory().cost());
  }

  /** The diagram, given what to call a disk's outlet and what lies beyond the processing ring. */
  default Diagram diagramWith(String outlet, Diagram.Tier... processors) {
    return new Diagram(
        ImmutableList.<Diagram.Tier>builder()
            .add(control().tier())
            .add(disks().tier(outlet))
            .add(rings().staging().tier("Staging ring", "staging_ring"))
            .add(memory().tier())
            .add(rings().processing().tier("Processing ring", "processing_ring"))
            .add(processors)
            .build());
  }
}
