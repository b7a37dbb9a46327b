package dbmsim.devices.parts.sorter;

import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;

/** A pipeline merge sorter. */
public record SorterParameters(
    @Param(
            value = "12",
            min = "1",
            max = "20",
            unit = "stages",
            doc = "The merge stages. They sort two to that power of tuples.",
            basis = "Assumed: the group's later sorter had 18.")
        int stages,
    @Param(
            value = "3 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc = "How fast records move through each stage.",
            basis = "Kitsuregawa et al., 1983, section 4.2.")
        Rate rate,
    @Param(
            value = "8 MB",
            min = "64 B",
            max = "1 GiB",
            doc =
                "The memory of all stages together. With long records it limits a bucket before the"
                    + " stages do.",
            basis = "Assumed: as in the group's later sorter.")
        Size memory) {

  /** Each stage compares a byte at a time for order, and counts its way through two runs. */
  public Cost cost() {
    Cost pointers = Cost.counter(Scope.bitsFor(memory.bytes() - 1)).times(3);
    Cost stage = Cost.ofGates(5 * Byte.SIZE).plus(Cost.register(2 * Byte.SIZE)).plus(pointers);
    return stage.times(stages).plus(Cost.ofRam(memory.bytes() * Byte.SIZE));
  }

  /** The most records of this length that can be sorted at once. */
  public int capacity(int recordBytes) {
    // Stage i holds 2^i + 1 records; an unused stage holds one.
    int used = stages;
    while (used > 0 && ((1L << used) - 1 + stages) * recordBytes > memory.bytes()) {
      used--;
    }
    return 1 << used;
  }
}
