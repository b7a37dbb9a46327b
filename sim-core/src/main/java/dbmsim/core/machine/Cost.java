package dbmsim.core.machine;

/**
 * Hardware, counted from a configuration. As in Shin and Meltzer's survey, an exclusive-OR is one
 * gate and a flip-flop is two.
 *
 * @param ramBits all RAM, which is taken to be static
 * @param chips bubble chips
 * @param processors devices that run a program
 */
public record Cost(long gates, long romBits, long ramBits, long chips, long processors) {
  public static final Cost NONE = new Cost(0, 0, 0, 0, 0);
  public static final Cost PROCESSOR = new Cost(0, 0, 0, 0, 1);

  /** The transistors of an MC68030, which stands for every processor. */
  private static final long PROCESSOR_TRANSISTORS = 273_000;

  public static Cost ofGates(long gates) {
    return new Cost(gates, 0, 0, 0, 0);
  }

  public static Cost ofRom(long bits) {
    return new Cost(0, bits, 0, 0, 0);
  }

  public static Cost ofRam(long bits) {
    return new Cost(0, 0, bits, 0, 0);
  }

  public static Cost ofChips(long chips) {
    return new Cost(0, 0, 0, chips, 0);
  }

  public static Cost register(long bits) {
    return ofGates(2 * bits);
  }

  /** A register with a half adder for each bit. */
  public static Cost counter(long bits) {
    return register(bits).plus(ofGates(2 * bits));
  }

  /** A test for equality: an exclusive-OR for each bit, and a gate to gather them. */
  public static Cost comparator(long bits) {
    return ofGates(bits + 1);
  }

  /** A ripple adder: two half adders and an OR gate for each bit. */
  public static Cost adder(long bits) {
    return ofGates(5 * bits);
  }

  /** A test for which is the greater: the carry chain of a subtraction. */
  public static Cost magnitudeComparator(long bits) {
    return ofGates(4 * bits);
  }

  public Cost plus(Cost other) {
    return new Cost(
        gates + other.gates,
        romBits + other.romBits,
        ramBits + other.ramBits,
        chips + other.chips,
        processors + other.processors);
  }

  public Cost times(long copies) {
    return new Cost(
        gates * copies, romBits * copies, ramBits * copies, chips * copies, processors * copies);
  }

  /** One rough figure for the silicon, with static RAM. Bubble chips are not in it. */
  public long transistors() {
    return 4 * gates + romBits + 6 * ramBits + PROCESSOR_TRANSISTORS * processors;
  }

  /**
   * One rough figure for everything, in transistors. It assumes that a bubble chip of 1 Mbit costs
   * as much as a ROM of that size, and a disk drive as much as 1 MiB of static RAM.
   */
  public long totalWith(long drives) {
    return plus(ofRom(chips << 20)).plus(ofRam((drives * Byte.SIZE) << 20)).transistors();
  }
}
