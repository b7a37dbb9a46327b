package dbmsim.devices.parts.dbcp;

import dbmsim.core.machine.Cost;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Delay;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.hash.HashMethod;

/**
 * What a {@link Coprocessor} is built with.
 *
 * @param levels the depth of the stack, each level of which has a coder, a SAT and a HAC
 * @param buckets the buckets in each hash table
 * @param bitArrayFilter whether target tuples are also sieved through the source's bit arrays
 * @param queueDepth the groups that can wait for the host
 * @param conversionTime the time to turn an integer key field into digits
 */
public record Chip(
    int levels,
    int buckets,
    boolean bitArrayFilter,
    int queueDepth,
    IntegerKeys.Form integerKeys,
    Delay conversionTime,
    HashMethod coder,
    Refinements refinements) {
  /** The key fields of a side for which the extractor's table is priced. */
  private static final int KEY_FIELDS = 16;

  public Chip {
    requireAddressable(buckets, coder);
  }

  /** Insists that a coder can give the addresses of so many buckets. */
  public static void requireAddressable(int buckets, HashMethod coder) {
    ParameterException.require(
        Integer.bitCount(buckets) == 1, "buckets", "must be a power of two, such as 256");
    ParameterException.require(
        coder.canAddress(buckets),
        "coder.first_bit",
        "leaves too few of the coder's bits to address " + buckets + " buckets");
  }

  /** The hash functions of all coders together. */
  int functions() {
    return refinements.dynamicCoders() ? levels * levels : levels;
  }

  /** The cost of a queue of groups, each of which is two pointers. */
  public static Cost queueCost(int depth) {
    return Cost.ofRam(2L * Integer.SIZE * depth);
  }

  /** The cost of the chip with this program in its ROMs. */
  public Cost cost(Microprogram program) {
    // The extractor has an address, a count and a word, and a table of each side's key fields.
    Cost extractor =
        Cost.counter(Integer.SIZE)
            .plus(Cost.counter(Short.SIZE))
            .plus(Cost.register(Integer.SIZE))
            .plus(Cost.ofRam(2L * KEY_FIELDS * Integer.SIZE));
    // The converter shifts 64 bits into 19 digits, each with a circuit that adds 3 from 5 up.
    Cost converter = Cost.register(Long.SIZE).plus(Cost.register(4).plus(Cost.adder(4)).times(19));
    Cost interfaceRegisters = Cost.register(4L * Integer.SIZE + 2 * Short.SIZE);
    return filterCost()
        .plus(extractor)
        .plus(converter)
        .plus(interfaceRegisters)
        .plus(program.cost())
        .plus(queueCost(queueDepth))
        .plus(refinementsCost(Integer.numberOfTrailingZeros(buckets)));
  }

  /** The filter unit alone, as in {@code filter_unit.v}. */
  public Cost filterCost() {
    int address = Integer.numberOfTrailingZeros(buckets);
    // A HAC counts, loads an address and compares it. It has two flags.
    Cost hac =
        Cost.counter(address + 1L)
            .plus(Cost.ofGates(address + 1L))
            .plus(Cost.comparator(address))
            .plus(Cost.register(2));
    Cost heldAddress = Cost.register(address).plus(Cost.ofGates(address));
    // Whether the level is selected or active, what that lets through, and its three answers.
    Cost selection = Cost.ofGates(2 + 7 + 2 * 3);
    Cost level = hac.plus(heldAddress).plus(selection).plus(Cost.ofRam(2L * buckets));
    Cost timerAndModes = Cost.counter(4).plus(Cost.register(4));
    return coder
        .cost(functions(), buckets)
        .plus(level.times(levels))
        .plus(Cost.counter(Scope.bitsFor(levels - 1L)))
        .plus(timerAndModes);
  }

  private Cost refinementsCost(int addressBits) {
    Cost cost =
        refinements
            .associativeMemory()
            .map(memory -> memory.cost(levels * addressBits))
            .orElse(Cost.NONE);
    if (refinements.lookAhead() && levels > 1) {
      // A flip-flop holds the push back, and a gate releases it.
      cost = cost.plus(Cost.register(1)).plus(Cost.ofGates(1));
    }
    if (refinements.dynamicCoders()) {
      // Multiplexers choose the functions, and each coder below the top has a bit array.
      cost =
          cost.plus(Cost.ofGates((long) (functions() - levels) * addressBits))
              .plus(Cost.ofRam(bitArrayFilter ? (levels - 1L) * buckets : 0));
    }
    return cost;
  }
}
