package dbmsim.devices.grace.staging;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Size;

/** One module's copy of the bit filter. */
public record BitArrayParameters(
    @Param(
            value = "2",
            min = "1",
            max = "8",
            unit = "arrays",
            doc = "The arrays, each with its own hash coder. A target must pass them all.",
            basis = "Assumed: the fewest that check each other.")
        int count,
    @Param(
            value = "8 KiB",
            min = "2 B",
            max = "16 MiB",
            doc = "The size of each array, a power of two.",
            basis = "Assumed: all that a mapping coder's 16 bits can address.")
        Size size,
    @Param(
            value = "100 ns",
            min = "1 ns",
            max = "1 ms",
            doc = "The time to test or set a bit in every array, or to move 16 bits of each.",
            basis = "Assumed: static RAM of the time.")
        Delay accessTime) {
  public BitArrayParameters {
    ParameterException.require(
        Long.bitCount(size.bytes()) == 1, "size", "must be a power of two, such as 8 KiB");
  }

  int bitsEach() {
    return (int) size.bytes() * Byte.SIZE;
  }

  /** The arrays and their coders. */
  public Cost cost() {
    return Cost.ofRam((long) count * bitsEach()).plus(FilterCoders.cost(this));
  }
}
