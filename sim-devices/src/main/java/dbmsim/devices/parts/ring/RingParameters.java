package dbmsim.devices.parts.ring;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import java.util.OptionalInt;

/** A ring bus. The paper gives no figures for one. */
public record RingParameters(
    @Param(
            value = "auto",
            min = "1",
            max = "1024",
            unit = "channels",
            doc =
                "The transfers that it can carry at once. With auto, one for each stream that the"
                    + " modules can keep up.",
            basis = "Assumed: enough that the ring does not set the pace.")
        OptionalInt channels,
    @Param(
            value = "8 MB/s",
            min = "1 kB/s",
            max = "10 GB/s",
            doc = "The rate of one channel.",
            basis = "Assumed: a byte-wide path, faster than disks and sorters.")
        Rate rate,
    @Param(
            value = "16 B",
            min = "1 B",
            max = "64 KiB",
            doc = "What a slot carries. A tuple takes whole slots.",
            basis = "Assumed: small beside a tuple.")
        Size slot,
    @Param(
            value = "2 cycles",
            min = "1 cycles",
            max = "1000000 cycles",
            doc = "The delay from one station to the next.",
            basis = "Assumed: a latch in and a latch out.")
        Delay hop) {
  public Diagram.Tier tier(String title, String name) {
    return Diagram.Tier.of(
        Diagram.Shape.RING, title, Diagram.Block.of(name, rate.text() + " a channel"));
  }

  /**
   * Each station has a register for a slot of each channel, and a switch to put its own data in.
   */
  public Cost cost(int stations, int enoughChannels) {
    long bits = slot.bytes() * Byte.SIZE;
    return Cost.register(bits)
        .plus(Cost.ofGates(bits))
        .times((long) stations * channels.orElse(enoughChannels));
  }
}
