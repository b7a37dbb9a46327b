package dbmsim.devices.conventional;

import dbmsim.core.plan.Side;

/** What the methods need to know of a join or a fold. Its routines discard their operands. */
sealed interface Operation permits JoinOperation, FoldOperation {
  /** Whether a key that this side lacks gives nothing, so that the other side may drop it. */
  boolean needs(Side side);

  /** How many times, at most, nested loop would fill the workspace. */
  double loads(OperandFiles operands);

  Procedure nestedLoop(OperandFiles operands);

  /** The last pass of sort-merge. */
  Procedure merge(OperandFiles sorted);

  default boolean givesNothing(OperandFiles operands) {
    boolean noSource = operands.source().records() == 0;
    boolean noTarget = operands.target().records() == 0;
    return (noSource && (noTarget || needs(Side.SOURCE))) || (noTarget && needs(Side.TARGET));
  }
}
