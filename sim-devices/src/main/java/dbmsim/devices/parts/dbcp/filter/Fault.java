package dbmsim.devices.parts.dbcp.filter;

import dbmsim.core.param.Param;

/** A line of a coprocessor's filter unit that is stuck at 0 or 1. */
public record Fault(
    @Param(doc = "What is stuck: a bit of a coder's address, a SAT cell, or a HAC's output.")
        Place at,
    @Param(value = "0", min = "0", max = "6", doc = "The back-end, counted from 0.") int backend,
    @Param(value = "0", min = "0", max = "15", doc = "The level of the stack, counted from 0.")
        int level,
    @Param(
            value = "0",
            min = "0",
            max = "16383",
            doc = "The coder's address bit or the SAT's bucket, counted from 0.")
        int index,
    @Param(min = "0", max = "1", doc = "The value at which it is stuck.") int stuckAt) {

  /** Where a fault can be. */
  public enum Place {
    CODER,
    SAT_SOURCE,
    SAT_TARGET,
    HAC
  }

  /** How many values {@code index} can take in a filter with so many buckets. */
  public int indices(int buckets) {
    return switch (at) {
      case CODER -> Integer.numberOfTrailingZeros(buckets);
      case SAT_SOURCE, SAT_TARGET -> buckets;
      case HAC -> 1;
    };
  }
}
