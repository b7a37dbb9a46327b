package dbmsim.devices.conventional;

import dbmsim.core.plan.Side;

/** An operator's two operands, or a partition of them. With only one, the target is empty. */
record OperandFiles(OperandFile source, OperandFile target) {
  static Side other(Side side) {
    return side == Side.SOURCE ? Side.TARGET : Side.SOURCE;
  }

  OperandFile get(Side side) {
    return side == Side.SOURCE ? source : target;
  }

  /** The paper's A. */
  Side smaller() {
    return source.bytes() <= target.bytes() ? Side.SOURCE : Side.TARGET;
  }

  void discard() {
    source.file().discard();
    target.file().discard();
  }
}
