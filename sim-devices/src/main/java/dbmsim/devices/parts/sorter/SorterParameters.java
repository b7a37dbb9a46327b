package dbmsim.devices.parts.sorter;

import dbmsim.core.machine.Cost;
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

  /**
   * The simulated sorter, which compares and moves a byte at a time and so holds two in each stage.
   */
  public Cost cost() {
    return logic(stages, Byte.SIZE, Byte.SIZE)
        .plus(Cost.register(2 * Byte.SIZE).times(stages))
        .plus(Cost.ofRam(memory.bytes() * Byte.SIZE));
  }

  /**
   * The gates around the memory, counted from the structure of {@code merge_stage.v}.
   *
   * @param comparedBits how many bits a stage compares at once
   * @param movedBits how many it moves at once
   */
  public static Cost logic(int stages, int comparedBits, int movedBits) {
    int countBits = stages + 2;
    // Where the pair of runs begins and how much of each has left, and the tests for their ends.
    Cost control =
        Cost.counter(countBits)
            .plus(Cost.adder(countBits))
            .plus(Cost.comparator(countBits))
            .times(3)
            .plus(Cost.magnitudeComparator(countBits).times(2));
    Cost choice = Cost.magnitudeComparator(comparedBits).plus(Cost.ofGates(movedBits));
    Cost total = control.plus(choice).times(stages);
    for (int bits = 1; bits <= stages; bits++) {
      // A queue has two pointers that wrap, a test of whether they meet, and a flag for full.
      Cost pointer = Cost.counter(bits).plus(Cost.comparator(bits));
      Cost queue = pointer.times(2).plus(Cost.comparator(bits)).plus(Cost.register(1));
      total = total.plus(queue.times(2)).plus(Cost.counter(bits));
    }
    return total;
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
