package dbmsim.core.plan;

/**
 * Which operand of a join or a fold a record belongs to: the source is the first, and the target
 * the second.
 */
public enum Side {
  SOURCE,
  TARGET
}
