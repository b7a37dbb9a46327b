package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.conventional.computer.Processor;
import java.util.BitSet;

/**
 * The last pass of a sort-merge join (Bratbergsengen, 1984, section 3).
 *
 * <p>Both sorted files are read together, and the one with the lesser key moves on. When the keys
 * are equal, the smaller operand's records of that key are held in the workspace, and each of the
 * larger's is paired with them all. The paper does not say what happens if they do not fit. Here
 * they are held in portions, and the larger operand's records of that key are read again for each.
 */
final class MergeJoin implements Procedure {
  private final Computer computer;
  private final Processor processor;
  private final JoinOperation join;
  private final Side side;
  private final int width;
  private final int capacity;
  private final byte[] area;
  private final Cursor a;
  private final Cursor b;
  private final BitSet matched = new BitSet();
  private KeyText key;
  private int held;
  private boolean moreOfKey;
  private long firstOfB;

  MergeJoin(Computer computer, JoinOperation join, OperandFiles sorted) {
    this.computer = computer;
    this.join = join;
    processor = computer.processor();
    side = join.isInner() ? sorted.smaller() : Side.SOURCE;
    width = sorted.get(side).width();
    capacity = (int) Math.min(sorted.get(side).records(), computer.capacityBesideBuffer(width));
    area = computer.workspace().take((long) capacity * width);
    a = new Cursor(computer, sorted.get(side), 2);
    b = new Cursor(computer, sorted.get(OperandFiles.other(side)), 2);
    key = a.key();
  }

  @Override
  public boolean step() {
    if (a.atEnd() || (b.atEnd() && join.needs(Side.TARGET))) {
      a.close();
      b.close();
      computer.workspace().release(area);
      return false;
    }
    int order = b.atEnd() ? -1 : a.key().compare(b.key(), processor);
    if (order == 0) {
      key = a.key().copy();
      firstOfB = b.position();
      held = 0;
      matched.clear();
      processor.call(this::hold, this::pair);
    } else if (order < 0) {
      join.settle(a.record(), 0, false);
      a.advance();
    } else {
      b.advance();
    }
    return true;
  }

  private boolean hold() {
    processor.moved(width);
    System.arraycopy(a.record(), 0, area, held++ * width, width);
    a.advance();
    moreOfKey = a.isAt(key, processor);
    return moreOfKey && held < capacity;
  }

  private boolean pair() {
    for (int i = 0; i < held; i++) {
      if (!(join.oneMatchSettles() && matched.get(i))
          && join.meet(side, area, i * width, b.record(), 0)) {
        matched.set(i);
      }
    }
    b.advance();
    if (b.isAt(key, processor)) {
      return true;
    }
    for (int i = 0; i < held; i++) {
      join.settle(area, i * width, matched.get(i));
    }
    if (moreOfKey) {
      computer.tally().rewinds().increment();
      b.moveTo(firstOfB);
    }
    return false;
  }
}
