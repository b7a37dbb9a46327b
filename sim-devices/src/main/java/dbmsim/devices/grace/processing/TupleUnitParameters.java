package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Size;

/** What a processor's tuple manipulation unit does when a key or a bucket is too large for it. */
public record TupleUnitParameters(
    @Param(
            value = "true",
            doc =
                "Whether a join holds only as many sources of one key as fit the unit's memory."
                    + " If not, it holds any number, at no cost.",
            basis = "Assumed: the paper does not say where they are held.",
            when = "processors.type is not hash")
        boolean bounded,
    @Param(
            value = "64 KiB",
            min = "1 B",
            max = "1 GiB",
            doc =
                "The memory for the sources of one key. Those that do not fit are sorted again,"
                    + " with the key's targets.",
            basis = "Assumed: what a 16-bit processor addresses.",
            when = {"processors.type is not hash", "bounded is true"})
        Size memory,
    @Param(
            value = "true",
            doc =
                "Whether the unit itself hashes a bucket that both coders left too large. If not,"
                    + " keys that collide in both take quadratic time.",
            basis = "Assumed: the paper does not treat such buckets.")
        boolean scatter) {

  /** A hash processor keeps a key's tuples in its table, which has its own price. */
  Cost cost(BucketProcessor processor) {
    return bounded && !(processor instanceof HashProcessor)
        ? Cost.ofRam(memory.bytes() * Byte.SIZE)
        : Cost.NONE;
  }

  /** The most sources of this length that a join can hold. */
  int sourcesHeld(int recordBytes) {
    if (!bounded) {
      return Integer.MAX_VALUE;
    }
    ParameterException.require(
        recordBytes <= memory.bytes(),
        "tuple_unit.memory",
        "records of " + recordBytes + " bytes need more than the unit's " + memory.text());
    return (int) (memory.bytes() / recordBytes);
  }
}
