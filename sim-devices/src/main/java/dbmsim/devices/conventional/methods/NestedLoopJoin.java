package dbmsim.devices.conventional.methods;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.BitSet;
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
  private final BitSet matched = new BitSet();
  private @Nullable HashLists lists;
  private int settled;

  NestedLoopJoin(Computer computer, JoinOperation join, OperandFiles operands) {
    this.computer = computer;
    this.join = join;
    this.operands = operands;
    OperandFile targets = operands.target();
    boolean targetsFit =
        targets.records() > 0 && targets.records() <= computer.capacity(targets.width());
    side = join.isInner() || targetsFit ? operands.smaller() : Side.SOURCE;
    a = operands.get(side);
    b = operands.get(OperandFiles.other(side));
    keyA = new KeyText(a.key(), computer);
    keyB = new KeyText(b.key(), computer);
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
    matched.clear();
    settled = 0;
    boolean needsHeld = join.needs(side);
    computer
        .processor()
        .call(
            loading,
            new Scan(computer, b, this::probe, () -> needsHeld && lists().isEmpty()),
            this::settleHeld,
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
    boolean found = false;
    for (int entry = held.first(list, keyB);
        entry != HashLists.NONE;
        entry = held.next(entry, keyB)) {
      if (side == Side.SOURCE && join.oneMatchSettles() && matched.get(entry)) {
        continue;
      }
      if (join.meet(side, held.area(), entry * a.width(), bytes, record)) {
        found = true;
        matched.set(entry);
        if (side == Side.TARGET && join.oneMatchSettles()) {
          break;
        }
      }
    }
    if (side == Side.TARGET) {
      join.settle(bytes, record, found);
    }
  }

  private boolean settleHeld() {
    if (join.isInner() || side == Side.TARGET || settled == lists().size()) {
      return false;
    }
    computer.processor().compared(); // Its mark.
    join.settle(lists().area(), settled * a.width(), matched.get(settled));
    settled++;
    return true;
  }

  private HashLists lists() {
    return requireNonNull(lists);
  }
}
