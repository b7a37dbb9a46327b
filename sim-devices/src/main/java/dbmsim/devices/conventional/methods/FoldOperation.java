package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Group;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Followed;
import dbmsim.devices.conventional.computer.Procedure;

/**
 * Any operator but a join, such as a projection or an aggregate. Where a join holds records in the
 * workspace, this holds a group for each key: the little that its rule must remember of that key's
 * records.
 */
public record FoldOperation(Computer computer, Rule rule, RecordSink out) implements Operation {
  @Override
  public boolean needs(Side side) {
    return side == Side.SOURCE ? rule.needsSource() : rule.needsTarget();
  }

  @Override
  public double loads(OperandFiles operands) {
    return (double) mostGroups(operands) / capacity();
  }

  @Override
  public Procedure nestedLoop(OperandFiles operands) {
    return Procedure.once(() -> new NestedLoopFold(this, operands).start());
  }

  @Override
  public Procedure merge(OperandFiles sorted) {
    return new MergeFold(this, sorted);
  }

  /** An aggregate of a whole operand has one group, and so needs no method. */
  public void foldAll(OperandFiles operands) {
    byte[] state = computer.workspace().take(rule.stateBytes());
    Group group = rule.open();
    computer
        .processor()
        .call(
            new Scan(
                computer,
                operands.source(),
                (bytes, record) -> apply(group, Side.SOURCE, bytes, record)),
            Procedure.once(
                () -> {
                  group.close(out);
                  computer.workspace().release(state);
                  operands.discard();
                }));
  }

  /** The number of keys is not known beforehand, so every record is taken to have a new one. */
  long mostGroups(OperandFiles operands) {
    return operands.target().records() + (rule.needsTarget() ? 0 : operands.source().records());
  }

  /** Opens the group of a key. */
  Group open(KeyText key) {
    Followed followed = key.followed();
    return followed == null ? rule.open() : new FollowedGroup(rule.open(), followed);
  }

  /** The groups that fit in the workspace. */
  int capacity() {
    return computer.capacityBesideBuffer(rule.stateBytes());
  }

  /** Gives a record to a group, at the cost of a move, though its bytes are not copied. */
  void apply(Group group, Side side, byte[] bytes, int record) {
    computer.processor().moved(/* width= */ 0);
    feed(group, side, bytes, record);
  }

  void feed(Group group, Side side, byte[] bytes, int record) {
    if (rule instanceof Rule.Aggregate aggregate) {
      computer.processor().accumulated(aggregate.terms().size());
    }
    if (side == Side.SOURCE) {
      group.source(bytes, record, out);
    } else {
      group.target(bytes, record, out);
    }
  }

  private record FollowedGroup(Group group, Followed first) implements Group {
    @Override
    public void target(byte[] bytes, int record, RecordSink out) {
      group.target(bytes, record, first.giving(out));
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      group.source(bytes, record, first.giving(out));
    }

    @Override
    public void close(RecordSink out) {
      group.close(first.giving(out));
    }
  }
}
