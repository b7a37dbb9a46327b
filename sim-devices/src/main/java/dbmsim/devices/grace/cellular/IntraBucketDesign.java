package dbmsim.devices.grace.cellular;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.machine.Hardware;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.grace.control.BankDesign;
import dbmsim.devices.grace.control.BankMachine;
import dbmsim.devices.grace.control.Chassis;
import dbmsim.devices.grace.control.ControlParameters;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.control.HashingParameters;
import dbmsim.devices.grace.control.Tuning;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bank.BankMemory;
import java.util.Optional;

/**
 * The parameters of a cellular machine with hash tags (Kitsuregawa et al., 1983, section 3.2 [2]
 * (i)). All cells work on one bucket at a time, each on the sub-bucket that happens to lie in its
 * bank.
 */
@Type(
    name = "intra-bucket",
    doc = "Cells with hash tags that share each bucket (Kitsuregawa et al., 1983).")
public record IntraBucketDesign(
    Frequency clock,
    DiskModuleParameters disks,
    BankMemory memory,
    @Section("The cells' logic, one cell for each memory module.") CellParameters cells,
    BankDesign.Rings rings,
    HashingParameters hashing,
    ControlParameters control,
    Place resultEnds)
    implements BankDesign.Hashed {

  @Override
  public int processingStations() {
    return Broadcaster.stations(memory.modules());
  }

  @Override
  public Cost cost() {
    return storageCost(hashing.cost()).plus(cells.cost(memory.modules(), hashing.cost()));
  }

  @Override
  public Diagram diagram() {
    return diagramWith(
        "hashing unit", cells.busTier(), cells.tier(memory.modules(), "hashing unit"));
  }

  @Override
  public Hardware build(Simulation simulation) {
    Chassis chassis = Chassis.build(simulation, this, Banks.Distribution.IN_TURN);
    Engine engine =
        Broadcaster.overSubBuckets(chassis, cells, chassis.storage().banks().pagesAhead());
    return plan -> {
      Comparing.requireRunnable(plan, "intra-bucket");
      return new BankMachine(chassis, plan, engine, Optional.of(hashing), Tuning.NONE);
    };
  }
}
