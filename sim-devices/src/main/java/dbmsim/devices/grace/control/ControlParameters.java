package dbmsim.devices.grace.control;

import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import dbmsim.devices.grace.staging.Banks;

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
        Delay dispatchTime,
    @Param(
            value = "false",
            doc =
                "Whether a bucket that can give no result, such as one of a join that lacks"
                    + " sources, is erased unread. The more buckets there are, the more this"
                    + " saves.",
            basis = "Kitsuregawa et al., 1983, process every bucket.")
        boolean dropUnpaired,
    @Param(
            value = "by-bucket",
            doc =
                "How a bank deals tuples to its groups of chips: each bucket evenly, or in turn"
                    + " whatever the bucket. With as-banks it is in turn only if the banks are"
                    + " filled in turn.",
            basis = "Assumed: all groups can then share in reading a bucket.",
            when = {"memory.type is bubble", "memory.chips is not 1"})
        Banks.Dealing dealing) {
  public Diagram.Tier tier() {
    return Diagram.Tier.of(
        Diagram.Shape.CONTROL,
        "Control module",
        Diagram.Block.of("control", "commands all modules"));
  }
}
