package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;

/** An operator's two operands, or a partition of them. With only one, the target is empty. */
public record OperandFiles(OperandFile source, OperandFile target) {
  public static Side other(Side side) {
    return side == Side.SOURCE ? Side.TARGET : Side.SOURCE;
  }

  public OperandFile get(Side side) {
    return side == Side.SOURCE ? source : target;
  }

  /** The operand with fewer bytes, which Bratbergsengen calls A. */
  public Side smaller() {
    return source.bytes() <= target.bytes() ? Side.SOURCE : Side.TARGET;
  }

  public void discard() {
    source.file().discard();
    target.file().discard();
  }
}
