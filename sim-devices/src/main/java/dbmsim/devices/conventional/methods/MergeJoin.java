package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.conventional.computer.Processor;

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
  private KeyText key;
  private int held;
  private boolean moreOfKey;
  private long firstOfB;

  MergeJoin(Computer computer, JoinOperation join, OperandFiles sorted) {
    this.computer = computer;
    this.join = join;
    processor = computer.processor();
    side = sorted.smaller();
    width = sorted.get(side).width();
    capacity = (int) Math.min(sorted.get(side).records(), computer.capacityBesideBuffer(width));
    area = computer.workspace().take((long) capacity * width);
    a = new Cursor(computer, sorted.get(side), 2);
    b = new Cursor(computer, sorted.get(OperandFiles.other(side)), 2);
    key = a.key();
  }

  @Override
  public boolean step() {
    if (a.atEnd() || b.atEnd()) {
      a.close();
      b.close();
      computer.workspace().release(area);
      return false;
    }
    int order = a.key().compare(b.key(), processor);
    if (order == 0) {
      key = a.key().copy();
      firstOfB = b.position();
      held = 0;
      processor.call(this::hold, this::pair);
    } else {
      (order < 0 ? a : b).advance();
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
      join.give(side, area, i * width, b.record(), 0);
    }
    b.advance();
    if (b.isAt(key, processor)) {
      return true;
    }
    if (moreOfKey) {
      computer.tally().rewinds().increment();
      b.moveTo(firstOfB);
    }
    return false;
  }
}
