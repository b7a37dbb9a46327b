package dbmsim.devices.parts.dbcp;

/**
 * The coprocessor's instruction set, as the host sees it. Shin and Meltzer, HIMOD, section IV.C,
 * give none, so this is ours.
 */
public final class Commands {
  /** The bits of a command word that choose the command. */
  public static final int OPCODE = 0xF000;

  /** Empties a key format. Bit 0 is the side; bit 1 lets NULL match NULL. */
  public static final int KEY = 0x1000;

  /** Adds a field to a key format. Bit 0 is the side, bit 1 marks an integer. In: offset, width. */
  public static final int FIELD = 0x2000;

  /** Runs the microprogram from the low 12 bits. In: source list, target list, tables, tuples. */
  public static final int START = 0x3000;

  /** Takes a group from the queue. Out: source list, target list. */
  public static final int FETCH = 0x4000;

  /** Like START, for a program that only fills the first table, which is the host's. */
  public static final int SPLIT = 0x5000;

  /** Like START, for a pair of first-level buckets: the stack begins at level 1. */
  public static final int RESUME = 0x6000;

  /**
   * Sets an address, at first 0, that START, SPLIT and RESUME add to their low 12 bits. A command
   * word is part of the host's program, which cannot know a user's microprogram. In: the address.
   */
  public static final int ENTRY = 0x7000;

  /** Bit 1 of KEY and FIELD. */
  public static final int OPTION = 2;

  /** The condition that a group is waiting. */
  public static final int GROUP_READY = 1;

  /** The condition that the microprogram has ended and every group has been fetched. */
  public static final int FINISHED = 2;

  private Commands() {}
}
