package dbmsim.devices.parts.dbcp;

import dbmsim.devices.parts.dbcp.filter.AssociativeParameters;
import java.util.Optional;

/**
 * What Shin's papers propose for a {@link Chip} beyond the plain filter unit.
 *
 * @param lookAhead whether a push waits until the HAC has found the next wanted pair of buckets
 * @param dynamicCoders whether each coder has another function at each level of the stack
 */
public record Refinements(
    boolean lookAhead, boolean dynamicCoders, Optional<AssociativeParameters> associativeMemory) {
  public static final Refinements NONE = new Refinements(false, false, Optional.empty());
}
