package dbmsim.devices.parts.dbcp.microcode;

import com.google.common.collect.ImmutableSet;

/** The control lines from the nanoword to the filter unit. Any may be raised together. */
public enum Control {
  /** Sets the current side's bit in the current SAT. */
  MARK,
  /** Has each HAC from the current level up compare its coder's address with the first one. */
  COMPARE,
  /** Loads the extractor's next 16 characters into the key register, which starts the coders. */
  HASH,
  /** Empties the SATs and arms the HACs from the current level up. */
  CLEAR,
  /** Sets the current HAC to bucket 0. */
  REWIND,
  /** Increments the current HAC unless its bucket is wanted. */
  SEEK,
  /** Increments the current HAC. */
  STEP,
  /** Queues the source and target registers for the host. */
  SEND,
  PUSH,
  POP,
  /** Chooses which key format and which half of the SATs the next instructions use. */
  SOURCE_SIDE,
  TARGET_SIDE,
  /** Widens what is wanted, for the rest of the command, to buckets with source tuples. */
  KEEP_SOURCE,
  /** The same, to buckets with any tuples. */
  KEEP_EITHER,
  /** Searches the associative memory for the coders' addresses. */
  MATCH,
  /** If the key fits there, makes the tuple its word's head, and puts the old head in link. */
  STAGE,
  /** Moves the heads of the next wanted word to the source and target registers. */
  UNLOAD;

  /** The lines that only a chip with an associative memory has. */
  static final ImmutableSet<Control> ASSOCIATIVE = ImmutableSet.of(MATCH, STAGE, UNLOAD);

  /** This line's bit in {@link Nanoword#controls}. */
  public int bit() {
    return 1 << ordinal();
  }
}
