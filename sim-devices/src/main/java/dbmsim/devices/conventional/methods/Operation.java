package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;

/**
 * What the methods need to know of a join or a fold. Each procedure that it gives frees its
 * operands' work files when it is done with them.
 */
public sealed interface Operation permits JoinOperation, FoldOperation {
  Computer computer();

  /** Whether a key gives a result only if this operand has it. If so, it may filter the other. */
  boolean needs(Side side);

  /** How many times, at most, nested loop would fill the workspace. */
  double loads(OperandFiles operands);

  Procedure nestedLoop(OperandFiles operands);

  /** The last pass of sort-merge. */
  Procedure merge(OperandFiles sorted);

  /** The operand whose bit filter is set first: the smaller, if that may filter the other. */
  default Side filtersFirst(OperandFiles operands) {
    Side smaller = operands.smaller();
    return needs(smaller) ? smaller : OperandFiles.other(smaller);
  }

  default boolean givesNothing(OperandFiles operands) {
    boolean noSource = operands.source().records() == 0;
    boolean noTarget = operands.target().records() == 0;
    return (noSource && (noTarget || needs(Side.SOURCE))) || (noTarget && needs(Side.TARGET));
  }
}
