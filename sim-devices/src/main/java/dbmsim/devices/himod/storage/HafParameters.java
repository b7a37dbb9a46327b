package dbmsim.devices.himod.storage;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.math.LongMath;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.dbcp.Chip;
import dbmsim.devices.parts.dbcp.IntegerKeys;
import dbmsim.devices.parts.dbcp.Refinements;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.hash.HashMethod;
import dbmsim.devices.parts.hash.HashingUnit;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;

/** The hash-and-filter processors. Shin, 1996, section 5, gives no sizes for them. */
public record HafParameters(
    @Param(
            value = "4",
            min = "1",
            max = "64",
            unit = "HAFs",
            doc = "How many there are. Each holds an equal stretch of every relation.",
            basis = "Assumed: as many as GRACE has disks.")
        int count,
    @Param(
            value = "1 MiB",
            min = "16 B",
            max = "1 GiB",
            doc = "The room for tuples in each local memory. A tuple takes a link word as well.",
            basis = "Assumed: a board of static RAM.")
        Size memory,
    @Param(
            value = "16",
            min = "2",
            max = "256",
            unit = "subsets",
            doc = "The subsets into which a HAF splits what does not fit.",
            basis = "Assumed: their buffers take about half as much RAM as local memory.")
        int subsets,
    @Param(
            value = "5",
            min = "1",
            max = "8",
            unit = "splits",
            doc =
                "How often a tuple may be put into a subset, each time by another coder. What still"
                    + " does not fit goes to the host unfiltered.",
            basis = "Assumed: as many as the levels of Shin's stack.")
        int splits,
    @Param(
            value = "16 KiB",
            min = "16 B",
            max = "16 MiB",
            doc = "The size of a buffer module, and so of a block on disk.",
            basis = "Assumed: about a third of a track.")
        Size buffer,
    @Param(
            value = "5",
            min = "1",
            max = "5",
            unit = "levels",
            doc = "The depth of the filter's stack.",
            basis = "Shin, 1996, section 2.")
        int levels,
    @Param(
            value = "256",
            min = "2",
            max = "16384",
            unit = "buckets",
            doc = "The buckets in each of the filter's hash tables, a power of two.",
            basis = "Shin, 1996, section 2.")
        int buckets,
    Form integerKeys,
    Delay conversionTime,
    @Param(
            value = "false",
            doc =
                "Whether the source marks a bit array in each HAF, by which target tuples are"
                    + " dropped as they are read. The target waits for the whole source.",
            basis = "Babb, 1979. Shin, 1996, section 5, has none.",
            when = "host.model is executed")
        boolean bitFilter,
    @Param(
            value = "8 KiB",
            min = "4 B",
            max = "1 MiB",
            doc = "The size of each HAF's bit array, a power of two.",
            basis = "Assumed: 10,000 keys set a seventh of its bits.",
            when = {"host.model is executed", "bit_filter is true"})
        Size bitFilterSize,
    @Section(value = "The hash coders.", type = "mapping") HashMethod coder,
    @Section(value = "The coders that stage tuples.", key = "coder") StagingParameters staging)
    implements IntegerKeys {

  /** The staging coders give every bit but the lowest, which is 1 in nearly every prime. */
  public static final int STAGING_ADDRESSES = 1 << 15;

  /** The buffer modules that can be written while the others fill. */
  public static final int SPARE_MODULES = 2;

  /** One fills from a disk while the controller works through the other. */
  public static final int READ_BUFFERS = 2;

  private static final int QUEUE_DEPTH = 16;

  public HafParameters {
    // The filter checks its own parameters.
    filter(levels, buckets, integerKeys, conversionTime, coder);
    ParameterException.require(
        LongMath.isPowerOfTwo(bitFilterSize.bytes()),
        "bit_filter_size",
        "must be a power of two, such as 8 KiB");
  }

  /** The filter is HIMOD's coprocessor. */
  public Chip filter() {
    return filter(levels, buckets, integerKeys, conversionTime, coder);
  }

  private static Chip filter(
      int levels, int buckets, Form integerKeys, Delay conversionTime, HashMethod coder) {
    return new Chip(
        levels,
        buckets,
        /* bitArrayFilter= */ false,
        QUEUE_DEPTH,
        integerKeys,
        conversionTime,
        coder,
        Refinements.NONE);
  }

  /** The staging coders: one to choose a tuple's HAF, and one for each split. */
  public ImmutableList<HashingUnit> stagingCoders(Frequency clock) {
    return staging.coders().build(1 + splits, STAGING_ADDRESSES).stream()
        .map(coder -> new HashingUnit(coder, STAGING_ADDRESSES, clock))
        .collect(toImmutableList());
  }

  /** The records of this width in a block. */
  public int blockRecords(int width) {
    requireFit(width);
    return (int) (buffer.bytes() / width);
  }

  int blockWords() {
    return (int) (buffer.bytes() / Memory.WORD);
  }

  void requireFit(int width) {
    ParameterException.require(
        width <= buffer.bytes(),
        "hafs.buffer",
        "records of "
            + width
            + " bytes need more than the "
            + buffer.text()
            + " of a buffer module");
  }

  long bitArrayBytes() {
    return bitFilter ? bitFilterSize.bytes() : 0;
  }

  /** The RAM for tuples, bucket heads, buffer modules, read buffers and the bit array. */
  long ramBytes() {
    long heads = 2L * levels * buckets * Memory.WORD;
    return tupleBytes() + heads + bitArrayBytes();
  }

  /** The part of a HAF's memory that holds tuples: local memory and the buffer modules. */
  public long tupleBytes() {
    return memory.bytes() + (2L * subsets + SPARE_MODULES + READ_BUFFERS) * buffer.bytes();
  }

  /** What one HAF has in both models. */
  public Cost cost() {
    return Cost.PROCESSOR
        .plus(filter().cost(Microprogram.of(Optional.empty())))
        .plus(staging.coders().cost(1 + splits, STAGING_ADDRESSES))
        .plus(Cost.ofRam(Byte.SIZE * ramBytes()));
  }

  /** One HAF in the machine's diagram. */
  public Diagram.Block block(String name) {
    String bits = bitFilter ? ", " + bitFilterSize.text() + " of bits" : "";
    return Diagram.Block.of(name, memory.text() + " of local memory" + bits)
        .unit("controller")
        .inner("filter", "dbcp")
        .inner("filter's coders", "dbcp.coders")
        .inner("local bus", "bus")
        .inner("relation disk", "disk")
        .inner("subset disk", "subset_disk");
  }
}
