package dbmsim.devices.grace.control;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Design;
import dbmsim.core.model.Simulation;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.CalculatorParameters;
import dbmsim.devices.grace.staging.Storage;
import dbmsim.devices.parts.bank.MemoryModule;
import dbmsim.devices.parts.ring.Ring;
import java.util.Optional;

/** The devices of a {@link BankDesign}, to whose processing ring an {@link Engine} is added. */
public record Chassis(
    Simulation simulation,
    ControlModule control,
    Storage storage,
    Ring processing,
    Design.Place resultEnds,
    Optional<CalculatorParameters> calculator) {

  public static Chassis build(
      Simulation simulation, BankDesign design, Banks.Distribution distribution) {
    ControlModule control = new ControlModule(simulation.scope("control"), design.control());

    Ring staging =
        new Ring(
            simulation.scope("staging_ring"), design.rings().staging(), design.stagingChannels());

    Ring processing =
        new Ring(
            simulation.scope("processing_ring"),
            design.rings().processing(),
            design.processingChannels());
    Banks banks =
        new Banks(
            simulation,
            design.memory(),
            staging,
            processing,
            distribution,
            design.control().dealing());
    Storage storage =
        Storage.build(
            simulation, design.disks(), staging, banks, control.outstanding(), design.calculates());
    return new Chassis(
        simulation, control, storage, processing, design.resultEnds(), design.calculates());
  }

  public ImmutableList<MemoryModule> banks() {
    return storage.banks().modules();
  }
}
