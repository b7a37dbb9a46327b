package dbmsim.devices.grace.cellular;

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
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.parts.bubble.BubbleParameters;
import java.util.Optional;

/** The parameters of a logic-per-track machine, which hashes nothing and compares every pair. */
public record CellularDesign(
    @Param(
            value = "20 MHz",
            min = "1 kHz",
            max = "10 GHz",
            doc = "The clock in which time is counted.",
            basis = "Assumed: HIMOD's, so that cycles compare.")
        Frequency clock,
    @Section("The disk modules, where the relations start.") DiskModuleParameters disks,
    @Section("The memory modules, one for each cell.") BubbleParameters memory,
    @Section("The cells' logic.") CellParameters cells,
    @Section("The ring buses.") BankDesign.Rings rings,
    @Section("The control module.") ControlParameters control)
    implements BankDesign {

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
      return new BankMachine(chassis, plan, engine, Optional.empty(), /* tuning= */ false);
    };
  }
}
