package dbmsim.devices.parts.dbcp.microcode;

/** What the sequencer can test. It sees the machine as it was before the instruction. */
public enum Flag {
  ALWAYS,
  NO_TUPLE,
  NO_NEXT,
  NO_LINK,
  /** The key has characters beyond those that the next {@code hash} takes. */
  MORE,
  /** The key holds a NULL and so matches nothing. */
  NULL_KEY,
  /** The bit-array filter or the associative memory rules this target tuple out. */
  SIEVED,
  /** The condition code: every HAC from the current level up has seen only one address. */
  IDENTICAL,
  /** The SAT shows tuples worth keeping in the bucket that the current HAC points to. */
  WANTED,
  /** That bucket has both its bits set. */
  PAIRED,
  /** The current HAC has counted past the last bucket. */
  EXHAUSTED,
  /** Neither wanted nor exhausted. */
  SEARCHING,
  TOP,
  BOTTOM,
  /** The key that was last matched has a word in the associative memory, or can have one. */
  FITS,
  /** A word of the associative memory has lists that are wanted, and is yet to be unloaded. */
  RESPONDING
}
