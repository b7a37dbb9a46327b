package dbmsim.core.model;

import com.google.common.collect.ImmutableList;

/**
 * A device that a run's page draws as the papers do, from its signals. The device declares this
 * itself, so it is drawn alike in every machine that has one.
 *
 * @param name its scope
 * @param size how many it has of what its kind says
 * @param listing a coprocessor's microprogram, by address
 */
public record Figure(Kind kind, String name, long size, ImmutableList<String> listing) {
  /** What is drawn, and what its size counts. */
  public enum Kind {
    /** Registers. */
    PROCESSOR,
    /** Buckets of a level. */
    COPROCESSOR,
    /** Channels. */
    RING,
    /** Pages. */
    BANK,
    /** Stages. */
    SORTER,
    /** Tracks. */
    DISK
  }
}
