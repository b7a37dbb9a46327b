package dbmsim.devices.parts.dbcp.filter;

import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;

/** The size and speed of an {@link AssociativeMemory}. */
public record AssociativeParameters(
    @Param(
            value = "0",
            min = "0",
            max = "65536",
            unit = "words",
            doc =
                "The keys that it holds at once. The tuples of further keys go into the hash table."
                    + " With 0 there is none.",
            basis = "Shin, 1996, section 4.2, gives no size.")
        int words,
    @Param(
            value = "100 ns",
            min = "1 ns",
            max = "100 us",
            doc = "The time to compare a key's addresses with all words.",
            basis = "Assumed: as long as reading a coder's ROM.",
            when = "words is not 0")
        Delay searchTime,
    @Param(
            value = "400 ns",
            min = "1 ns",
            max = "100 us",
            doc = "The time to write a key's addresses into a free word.",
            basis = "Assumed: four searches, since Shin, 1996, section 4.2, calls staging slow.",
            when = "words is not 0")
        Delay writeTime) {

  /**
   * A word stores and compares {@code tagBits} of addresses. It has a valid bit, a bit for each
   * side, a gate of the priority encoder, and two heads in ordinary RAM.
   */
  public Cost cost(int tagBits) {
    return Cost.ofRam(tagBits + 2L * Integer.SIZE)
        .plus(Cost.comparator(tagBits))
        .plus(Cost.register(3))
        .plus(Cost.ofGates(1))
        .times(words)
        .plus(Cost.counter(Scope.bitsFor(words)));
  }
}
