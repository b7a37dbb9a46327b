package dbmsim.devices.himod.costed.storage;

import static com.google.common.base.Verify.verify;

import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.signal.Signal;
import dbmsim.core.unit.Size;
import dbmsim.devices.himod.costed.Cpu;
import dbmsim.devices.himod.costed.Routine;
import dbmsim.devices.himod.costed.TupleList;
import dbmsim.devices.parts.dbcp.ListPair;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import java.util.Arrays;

/** The room for tuples in a HAF's memory, filled from the bottom as a source and a target list. */
final class LocalMemory {
  private final Memory memory;
  private final long capacity;
  private final int bottom;
  private final int[] heads = new int[Side.values().length];
  private final Signal usedSignal;
  private final Counter peak;
  private int used;
  private int tuples;

  /** Takes the rest of {@code memory}, from which nothing else may be allocated afterwards. */
  LocalMemory(Scope scope, Memory memory, Size size) {
    this.memory = memory;
    capacity = size.bytes();
    bottom = memory.allocate(0);
    usedSignal = scope.number("held", capacity, "The bytes of tuples in local memory.");
    peak = scope.counter("peak", "bytes", "The most bytes of tuples held at once.");
  }

  boolean hasRoom(long bytes) {
    return used + bytes <= capacity;
  }

  void add(Side side, Key key, byte[] bytes, int record, int width) {
    int tuple = bottom + used;
    used += TupleList.RECORD + width;
    verify(used <= capacity, "local memory is exceeded");
    if (used > peak.value()) {
      memory.allocate(used - peak.value());
      peak.raiseTo(used);
    }
    memory.write(tuple, heads[side.ordinal()]);
    memory.write(tuple + TupleList.RECORD, bytes, record, width);
    Places places = memory.places();
    if (places != null) {
      places.put(key, (long) tuple + TupleList.RECORD, bytes, record, width);
    }
    heads[side.ordinal()] = tuple;
    tuples++;
    usedSignal.set(used);
  }

  ListPair lists() {
    return new ListPair(heads[Side.SOURCE.ordinal()], heads[Side.TARGET.ordinal()]);
  }

  int tuples() {
    return tuples;
  }

  void clear() {
    Arrays.fill(heads, Memory.NIL);
    used = 0;
    tuples = 0;
    usedSignal.set(0);
  }

  /** The controller's loop over a list of records of this width. */
  static Routine walk(int head, int width, State state, BlockReader.Visitor visitor, Routine then) {
    return new Routine() {
      private final byte[] record = new byte[width];
      private int tuple = head;

      @Override
      public Routine step(Cpu cpu) {
        cpu.doing(state);
        if (!cpu.testAndBranch(tuple != Memory.NIL)) {
          return then;
        }
        cpu.memory().read(tuple + TupleList.RECORD, record, 0, width);
        tuple = cpu.load(tuple); // MOVEA.L (A0),A0
        return visitor.visit(cpu, record, 0, this);
      }
    };
  }
}
