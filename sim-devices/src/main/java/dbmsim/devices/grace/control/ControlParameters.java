package dbmsim.devices.grace.control;

import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;

/** The control module. The paper gives no figures for it. */
public record ControlParameters(
    @Param(
            value = "20 us",
            min = "0 us",
            max = "1 s",
            doc = "The time to look at one hashed bucket and plan it.",
            basis = "Assumed: some dozens of instructions of a microprocessor.")
        Delay planTime,
    @Param(
            value = "20 us",
            min = "0 us",
            max = "1 s",
            doc = "The time to give a bucket to a processor.",
            basis = "Assumed: a short message.")
        Delay dispatchTime) {
  public Diagram.Tier tier() {
    return Diagram.Tier.of(
        Diagram.Shape.CONTROL,
        "Control module",
        Diagram.Block.of("control", "commands all modules"));
  }
}
