package dbmsim.devices.grace.processing;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.Type;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import java.util.OptionalInt;

/**
 * A processor that looks each tuple up in a {@link HashTable} as it arrives. Kitsuregawa et al.
 * (1983, section 4.1 [1]) weigh such processing "on the fly" against sorting, but describe no
 * table.
 */
@Type(name = "hash", doc = "Looks each tuple up in a hash table as it arrives.")
public record HashProcessor(
    OptionalInt count, int bucketsEach, Rate rate, @Section("The hash table.") Table table)
    implements BucketProcessor {
  private static final int LINK_BYTES = 4;

  /** At worst a tuple opens an entry: links to the next entry, to each operand, and its own. */
  private static final int LINKS_EACH = 4;

  /** A table's size and times. */
  public record Table(
      @Param(
              value = "8 MB",
              min = "64 B",
              max = "1 GiB",
              doc = "The memory for the slots and the entries. It limits a bucket.",
              basis = "Assumed: the sorter's.")
          Size memory,
      @Param(
              value = "4096",
              min = "1",
              max = "1048576",
              unit = "slots",
              doc = "The chains of entries, a power of two. Each has a slot of 4 bytes.",
              basis = "Assumed: one for each tuple that the sorter can hold.")
          int slots,
      @Param(
              value = "3 MB/s",
              min = "1 kB/s",
              max = "1 GB/s",
              doc = "How fast a record is taken into the memory.",
              basis = "Assumed: the sorter's.")
          Rate rate,
      @Param(
              value = "350 ns",
              min = "1 cycles",
              max = "1 ms",
              doc = "The time to hash one byte of a key.",
              basis = "Assumed: about a byte's time in the sorter.")
          Delay hashTime,
      @Param(
              value = "1.4 us",
              min = "1 cycles",
              max = "1 ms",
              doc = "The time to read or write a slot or a link.",
              basis = "Assumed: four bytes' time.")
          Delay probeTime,
      @Param(
              value = "350 ns",
              min = "1 cycles",
              max = "1 ms",
              doc = "The time to compare one byte of two keys.",
              basis = "Assumed: about a byte's time in the sorter.")
          Delay compareTime) {
    public Table {
      ParameterException.require(
          Integer.bitCount(slots) == 1, "slots", "must be a power of two, such as 4096");
      ParameterException.require(
          (long) slots * LINK_BYTES < memory.bytes(),
          "memory",
          "leaves no room beside " + slots + " slots of 4 bytes; give it more, or fewer slots");
    }
  }

  @Override
  public int capacity(int recordBytes, int entryBytes) {
    long each = (long) entryBytes + LINKS_EACH * LINK_BYTES;
    long slotBytes = (long) table.slots() * LINK_BYTES;
    long capacity = (table.memory().bytes() - slotBytes) / each;
    ParameterException.require(
        capacity >= 2,
        "processors.table.memory",
        "the slots and two entries of "
            + each
            + " bytes need "
            + (slotBytes + 2 * each)
            + " B, which is more than the table's "
            + table.memory().text());
    return (int) capacity;
  }

  @Override
  public Rate recordRate() {
    return table.rate();
  }

  /**
   * A CRC register with about four exclusive-ORs to a bit, a comparator of bytes, and pointers to
   * the two keys and to the free memory.
   */
  @Override
  public Cost cost() {
    Cost coder = Cost.register(Integer.SIZE).plus(Cost.ofGates(4 * Integer.SIZE));
    Cost comparator = Cost.comparator(Byte.SIZE).plus(Cost.register(2 * Byte.SIZE));
    Cost pointers = Cost.counter(Scope.bitsFor(table.memory().bytes() - 1)).times(3);
    return coder
        .plus(comparator)
        .plus(pointers)
        .plus(Cost.ofRam(table.memory().bytes() * Byte.SIZE));
  }

  @Override
  public Diagram.Block block(String name) {
    return Diagram.Block.of(name, "a table of " + table.memory().text() + " each")
        .unit("hash table");
  }

  @Override
  public Grouper build(Scope scope) {
    return new HashTable(scope, table);
  }
}
