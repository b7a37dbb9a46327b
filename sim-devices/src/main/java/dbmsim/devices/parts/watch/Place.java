package dbmsim.devices.parts.watch;

import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One copy of a followed tuple's record. In memory, the tuple's link is the word before it. */
public final class Place {
  final Witness.Supply supply;
  final Trail trail;
  final long address;
  final byte[] bytes;

  /** How many of its supply's steps it has passed, but for selections, which leave no trace. */
  private final int stage;

  /** Whether anything has begun to bring it together with the others of its key. */
  boolean grouped;

  /** Whether it has been linked into a result. */
  boolean given;

  /** The operators that were done when its own was first seen to use it, or -1. */
  int turn = -1;

  /** The last deed that its trail was told of, which is not told again for each word. */
  String lastDeed = "";

  private byte @Nullable [] reshaped;

  Place(Witness.Supply supply, Trail trail, long address, byte[] bytes, int stage) {
    this.supply = supply;
    this.trail = trail;
    this.address = address;
    this.bytes = bytes;
    int next = stage;
    while (next < supply.way().size() && supply.way().get(next) instanceof Step.Filter) {
      next++;
    }
    this.stage = next;
  }

  public Trail trail() {
    return trail;
  }

  /** Whether its operator has two operands, and it is not of this one. */
  public boolean isOpposite(Side side) {
    return supply.operator().operands().size() == 2 && supply.side() != side;
  }

  /** What stands for its operator, also in a plan that the machine has rewritten. */
  Key operator() {
    return Agenda.keyOf(supply.operator());
  }

  long end() {
    return address + bytes.length;
  }

  /** Whether it has the layout in which its operator takes it. */
  boolean isReady() {
    return stage == supply.way().size();
  }

  Place copiedTo(long to) {
    Place copy = new Place(supply, trail, to, bytes, stage);
    copy.grouped = grouped;
    copy.given = given;
    return copy;
  }

  /** Its bytes after the next change of layout. */
  byte[] reshaped() {
    if (reshaped == null) {
      Step.Streaming step = supply.way().get(stage);
      byte[] made = new byte[step.schema().width()];
      step.feeding((out, at) -> System.arraycopy(out, at, made, 0, made.length)).accept(bytes, 0);
      reshaped = made;
    }
    return reshaped;
  }

  Place reshapedTo(long to) {
    return new Place(supply, trail, to, reshaped(), stage + 1);
  }

  static byte[] copy(byte[] bytes, int record, int width) {
    return Arrays.copyOfRange(bytes, record, record + width);
  }
}
