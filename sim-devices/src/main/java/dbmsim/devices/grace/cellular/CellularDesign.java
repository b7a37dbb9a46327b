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
import dbmsim.devices.grace.control.Tuning;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bank.BankMemory;
import java.util.Optional;

/**
 * A logic-per-track machine, the baseline of Kitsuregawa et al. (1983, section 1). It hashes
 * nothing, so every broadcast tuple is compared with every tuple that the cells hold. Its tracks
 * lie in bubble memory, not on disk, so that it has the same banks as the other classes.
 */
@Type(name = "cellular", doc = "Logic per track: cells that compare every pair of tuples.")
public record CellularDesign(
    Frequency clock,
    DiskModuleParameters disks,
    BankMemory memory,
    @Section("The cells' logic, one cell for each memory module.") CellParameters cells,
    BankDesign.Rings rings,
    ControlParameters control,
    Place resultEnds)
    implements BankDesign {

  @Override
  public int processingStations() {
    return Broadcaster.stations(memory.modules());
  }

  @Override
  public Cost cost() {
    return storageCost(Cost.NONE).plus(cells.cost(memory.modules(), Cost.NONE));
  }

  @Override
  public Diagram diagram() {
    return diagramWith("outlet", cells.busTier(), cells.tier(memory.modules(), "outlet"));
  }

  @Override
  public Hardware build(Simulation simulation) {
    Chassis chassis = Chassis.build(simulation, this, Banks.Distribution.IN_TURN);
    Engine engine = Broadcaster.overTracks(chassis, cells);
    return plan -> {
      Comparing.requireRunnable(plan, "cellular");
      return new BankMachine(chassis, plan, engine, Optional.empty(), Tuning.NONE);
    };
  }
}
