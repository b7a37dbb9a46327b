package dbmsim.devices.himod.costed;

import dbmsim.devices.parts.m68k.Memory;
import java.util.function.IntFunction;

/**
 * Merge-sorts a list by relinking it. Bin i holds a sorted run of 2^i tuples or nothing, and each
 * new tuple is carried up through the bins like a 1 added to a binary counter.
 */
final class ListSort {
  private final KeyComparison order;
  private final IntFunction<Routine> then;
  private final int bins;
  private final int anchor;
  private int unsorted;
  private int carry;
  private int bin;
  private int other;
  private int tail;

  private ListSort(int list, KeyComparison order, Memory memory, IntFunction<Routine> then) {
    this.order = order;
    this.then = then;
    unsorted = list;
    bins = memory.allocate((long) Integer.SIZE * Memory.WORD);
    anchor = memory.allocate(Memory.WORD);
  }

  /** The routine, which gives the sorted list's head to {@code then}. */
  static Routine of(int list, KeyComparison order, IntFunction<Routine> then) {
    return cpu -> new ListSort(list, order, cpu.memory(), then)::nextTuple;
  }

  private Routine nextTuple(Cpu cpu) {
    carry = unsorted;
    bin = 0;
    cpu.execute(Instruction.REGISTER, 2); // MOVEA.L A5,A0; MOVEA.L A6,A4
    if (!cpu.testAndBranch(carry != Memory.NIL)) {
      return this::sweep;
    }
    unsorted = cpu.load(carry); // MOVEA.L (A0),A5
    cpu.store(carry, Memory.NIL); // CLR.L (A0)
    return this::carryUp;
  }

  private Routine carryUp(Cpu cpu) {
    int slot = bins + bin++ * Memory.WORD;
    other = cpu.load(slot); // MOVE.L (A4),A1
    boolean empty = cpu.testAndBranch(other == Memory.NIL);
    cpu.store(slot, empty ? carry : Memory.NIL); // MOVE.L A0,(A4)+ or CLR.L (A4)+
    return empty ? this::nextTuple : merge(this::carryUp);
  }

  private Routine sweep(Cpu cpu) {
    if (!cpu.loop(bin < Integer.SIZE)) {
      return then.apply(carry);
    }
    other = cpu.load(bins + bin++ * Memory.WORD);
    return merge(this::sweep);
  }

  /** Merges {@code other} into {@code carry}. */
  private Routine merge(Routine next) {
    tail = anchor;
    return new Routine() {
      @Override
      public Routine step(Cpu cpu) {
        if (!cpu.testAndBranch(carry != Memory.NIL && other != Memory.NIL)) {
          cpu.store(tail, carry == Memory.NIL ? other : carry); // MOVE.L A0,(A2)
          carry = cpu.load(anchor);
          return next;
        }
        boolean otherFirst = cpu.branch(order.compare(cpu, other, carry) <= 0);
        int least = otherFirst ? other : carry;
        cpu.store(tail, least); // MOVE.L A0,(A2)
        cpu.execute(Instruction.REGISTER); // MOVEA.L A0,A2
        tail = least;
        if (otherFirst) {
          other = cpu.load(least); // MOVEA.L (A1),A1
        } else {
          carry = cpu.load(least); // MOVEA.L (A0),A0
        }
        return this;
      }
    };
  }
}
