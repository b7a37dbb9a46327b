package dbmsim.devices.conventional.methods;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * A join by nested loop (Bratbergsengen, 1984, section 2).
 *
 * <p>As much of the smaller operand, A, as fits is read into hash lists in the workspace. Then all
 * of the larger, B, is read, and each of its records is compared with those in the one list that
 * its key hashes to. That is a pass, and passes are repeated until A is used up. So A is read once,
 * and B once for each workspace of A.
 */
final class NestedLoopJoin implements Procedure {
  private final Computer computer;
  private final JoinOperation join;
  private final OperandFiles operands;
  private final Side side;
  private final OperandFile a;
  private final OperandFile b;
  private final KeyText keyA;
  private final KeyText keyB;
  private final Scan loading;
  private @Nullable HashLists lists;

  NestedLoopJoin(Computer computer, JoinOperation join, OperandFiles operands) {
    this.computer = computer;
    this.join = join;
    this.operands = operands;
    side = operands.smaller();
    a = operands.get(side);
    b = operands.get(OperandFiles.other(side));
    keyA = new KeyText(a.key());
    keyB = new KeyText(b.key());
    loading = new Scan(computer, a, this::enter, () -> lists().isFull());
  }

  @Override
  public boolean step() {
    if (loading.atEnd()) {
      operands.discard();
      return false;
    }
    lists =
        new HashLists(
            computer, (int) Math.min(a.records(), computer.capacity(a.width())), a.width());
    computer
        .processor()
        .call(
            loading,
            new Scan(computer, b, this::probe, lists::isEmpty),
            Procedure.once(lists::release));
    return true;
  }

  private void enter(byte[] bytes, int record) {
    HashLists held = lists();
    int entry = held.enter(held.listOf(keyA.load(bytes, record)), keyA);
    System.arraycopy(bytes, record, held.area(), entry * a.width(), a.width());
  }

  private void probe(byte[] bytes, int record) {
    HashLists held = lists();
    int list = held.listOf(keyB.load(bytes, record));
    computer.processor().hashed();
    for (int entry = held.first(list, keyB);
        entry != HashLists.NONE;
        entry = held.next(entry, keyB)) {
      join.give(side, held.area(), entry * a.width(), bytes, record);
    }
  }

  private HashLists lists() {
    return requireNonNull(lists);
  }
}
