package dbmsim.devices.parts.bubble;

/**
 * How much of a group of chips a tuple may fill. Holding some kinds back means that an operator can
 * always stage something, and so always finishes.
 */
public enum Room {
  /** Made in the machine, so it cannot be dropped and staged again: half the pages at most. */
  RESULT,
  /** Part of the outer block of a join: a quarter, which leaves a quarter for the inner one. */
  OUTER_BLOCK,
  /** Staged from disk: any free page. */
  STAGED
}
