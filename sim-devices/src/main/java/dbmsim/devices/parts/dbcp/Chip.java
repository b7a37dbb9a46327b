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
    Delay conversionTime,
    HashMethod coder,
    Refinements refinements) {
  public Chip {
    ParameterException.require(
        Integer.bitCount(buckets) == 1, "buckets", "must be a power of two, such as 256");
    ParameterException.require(
        coder.canAddress(buckets),
        "coder.first_bit",
        "leaves too few of the coder's bits to address " + buckets + " buckets");
  }

  /** The plain chip of Shin and Meltzer, HIMOD, Figure 6. */
  public Chip(
      int levels,
      int buckets,
      boolean bitArrayFilter,
      int queueDepth,
      Delay conversionTime,
      HashMethod coder) {
    this(levels, buckets, bitArrayFilter, queueDepth, conversionTime, coder, Refinements.NONE);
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
    int address = Integer.numberOfTrailingZeros(buckets);
    Cost hac = Cost.counter(address + 1L).plus(Cost.comparator(address)).plus(Cost.register(2));
    Cost sat = Cost.ofRam(2L * buckets);
    return coder
        .cost(functions(), buckets)
        .plus(hac.plus(sat).times(levels))
        .plus(Cost.counter(Scope.bitsFor(levels - 1L)))
        .plus(program.cost())
        .plus(queueCost(queueDepth))
        .plus(refinementsCost(address));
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
