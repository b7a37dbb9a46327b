package dbmsim.devices.parts.bank;

/**
 * The kind of a tuple that is being written, which sets how many of a group's pages such tuples may
 * fill. The limits always leave a quarter of the pages for tuples from disk, so an operator can
 * always stage something, and so always finishes.
 */
public enum Room {
  /** Made in the machine, so it cannot be dropped and staged again: half the pages at most. */
  RESULT,
  /**
   * A source tuple that stays while all the targets of its bucket are staged past it: a quarter of
   * the pages at most.
   */
  OUTER_BLOCK,
  /** Staged from disk: any free page. */
  STAGED
}
