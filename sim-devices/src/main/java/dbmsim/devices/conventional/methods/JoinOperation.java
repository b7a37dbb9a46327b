package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;

/** A join. The smaller operand is the one held in the workspace. */
public final class JoinOperation implements Operation {
  private final Computer computer;
  private final RecordSink out;
  private final int sourceWidth;
  private final byte[] pair;

  public JoinOperation(Computer computer, Step.Join join, RecordSink out) {
    this.computer = computer;
    this.out = out;
    sourceWidth = join.source().step().schema().width();
    pair = new byte[join.schema().width()];
  }

  @Override
  public Computer computer() {
    return computer;
  }

  @Override
  public boolean needs(Side side) {
    return true;
  }

  @Override
  public double loads(OperandFiles operands) {
    OperandFile held = operands.get(operands.smaller());
    return (double) held.records() / computer.capacity(held.width());
  }

  @Override
  public Procedure nestedLoop(OperandFiles operands) {
    return new NestedLoopJoin(computer, this, operands);
  }

  @Override
  public Procedure merge(OperandFiles sorted) {
    return new MergeJoin(computer, this, sorted);
  }

  /** Gives the result of a held record, which is of {@code side}, and one of the other side. */
  void give(Side side, byte[] held, int heldRecord, byte[] other, int otherRecord) {
    place(side, held, heldRecord);
    place(OperandFiles.other(side), other, otherRecord);
    out.accept(pair, 0);
  }

  private void place(Side side, byte[] bytes, int record) {
    if (side == Side.SOURCE) {
      System.arraycopy(bytes, record, pair, 0, sourceWidth);
    } else {
      System.arraycopy(bytes, record, pair, sourceWidth, pair.length - sourceWidth);
    }
  }
}
