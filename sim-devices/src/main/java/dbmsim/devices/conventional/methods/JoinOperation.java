package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Followed;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join. The smaller operand is the one held in the workspace. For any kind but an inner join,
 * each source must learn whether anything matched it, so held sources get a mark, and targets are
 * held only if all fit at once.
 */
public final class JoinOperation implements Operation {
  private final Computer computer;
  private final RecordSink out;
  private final int sourceWidth;
  private final byte[] pair;
  private final Step.Join step;
  private final byte[] absent;
  private final Followed.@Nullable Finder sources;
  private final Followed.@Nullable Finder targets;

  public JoinOperation(Computer computer, Step.Join join, RecordSink out) {
    this.computer = computer;
    this.out = out;
    sourceWidth = join.source().step().schema().width();
    step = join;
    absent = join.absentTarget();
    sources = computer.processor().finder(join.source().key(), List.of());
    targets = computer.processor().finder(join.target().key(), List.of());
    pair = new byte[sourceWidth + absent.length];
  }

  @Override
  public Computer computer() {
    return computer;
  }

  @Override
  public boolean needs(Side side) {
    return side == Side.SOURCE || !step.kind().keepsUnmatched();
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

  boolean isInner() {
    return step.kind() == JoinKind.INNER;
  }

  /** Whether one match settles a source, so that it need meet no more targets. */
  boolean oneMatchSettles() {
    return !step.kind().givesPairs();
  }

  /**
   * Brings together a held record, which is of {@code side}, and one of the other side with its
   * key.
   *
   * @return whether they match
   */
  boolean meet(Side side, byte[] held, int heldRecord, byte[] other, int otherRecord) {
    place(side, held, heldRecord);
    place(OperandFiles.other(side), other, otherRecord);
    if (step.residual().isPresent()
        && !step.residual().get().passes(pair, 0, computer.processor())) {
      return false;
    }
    if (sources != null && targets != null) {
      tellMatch(sources.find(pair, 0), targets.find(pair, sourceWidth));
    }
    if (step.kind().givesPairs()) {
      out.accept(pair, 0);
    }
    return true;
  }

  /** Gives what is due for a source that has met all its targets. */
  void settle(byte[] bytes, int record, boolean matched) {
    if (matched ? step.kind() == JoinKind.SEMI : step.kind() == JoinKind.ANTI) {
      tellGiven(bytes, record);
      out.accept(bytes, record);
    } else if (!matched && step.kind() == JoinKind.LEFT) {
      tellGiven(bytes, record);
      place(Side.SOURCE, bytes, record);
      place(Side.TARGET, absent, 0);
      out.accept(pair, 0);
    }
  }

  private void tellMatch(@Nullable Followed source, @Nullable Followed target) {
    if (source != null && target != null && step.kind().givesPairs()) {
      source.merge(target);
    } else if (source != null) {
      source.tell("finds that a target matches it");
    }
  }

  private void tellGiven(byte[] bytes, int record) {
    Followed source = sources == null ? null : sources.find(bytes, record);
    if (source != null) {
      source.give(bytes, record, sourceWidth);
    }
  }

  private void place(Side side, byte[] bytes, int record) {
    if (side == Side.SOURCE) {
      System.arraycopy(bytes, record, pair, 0, sourceWidth);
    } else {
      System.arraycopy(bytes, record, pair, sourceWidth, pair.length - sourceWidth);
    }
  }
}
