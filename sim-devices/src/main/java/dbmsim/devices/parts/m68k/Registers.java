package dbmsim.devices.parts.m68k;

import dbmsim.core.model.Scope;
import dbmsim.core.signal.Bundle;
import dbmsim.core.signal.Notation;

/**
 * The programming model. Numbers 0 to 7 are D0-D7, and 8 to 15 are A0-A7. The numbers after them
 * are latches that carry values from one step of an instruction to the next, so that a step reads
 * an operand in one way, whether it lay in a register or in memory.
 */
final class Registers {
  static final int A0 = 8;
  static final int SP = 15;
  static final int VISIBLE = 16;
  static final int SOURCE = 16;
  static final int DESTINATION = 17;

  /** What a memory-indirect mode has read. */
  static final int POINTER = 18;

  /** The address of the latest operand in memory. */
  static final int ADDRESS = 19;

  /** Always 0: a suppressed base or index. */
  static final int ZERO = 20;

  /** The condition codes. */
  static final int C = 1;

  static final int V = 2;
  static final int Z = 4;
  static final int N = 8;
  static final int X = 16;
  static final int NZVC = N | Z | V | C;
  static final int XNZVC = X | NZVC;

  /** The system byte of the status register. */
  static final int TRACE_ALL = 0x8000;

  static final int TRACE_JUMPS = 0x4000;
  static final int TRACE = TRACE_ALL | TRACE_JUMPS;
  static final int SUPERVISOR = 0x2000;
  static final int MASTER = 0x1000;
  static final int INTERRUPT_MASK = 0x0700;

  /** The places of the signals that come after those of the visible registers. */
  private static final int STATUS_SIGNAL = VISIBLE;

  private static final int PC_SIGNAL = VISIBLE + 1;

  /** The three stack pointers, of which A7 is one. */
  enum Stack {
    USER,
    INTERRUPT,
    MASTER
  }

  int vectorBase;
  int sourceFunctionCode;
  int destinationFunctionCode;
  int cacheAddress;

  private final int[] values = new int[ZERO + 1];
  private final int[] stacks = new int[Stack.values().length];
  private final Bundle signals = new Bundle(PC_SIGNAL + 1);
  private int system = SUPERVISOR | INTERRUPT_MASK;
  private int conditionCodes;

  /** A bit for each register whose signal is out of date. */
  private int changed;

  Registers(Scope scope, Notation code) {
    signals.add(PC_SIGNAL, scope.signal("pc", 32, code, "The address of the current instruction."));
    for (int n = 0; n < VISIBLE; n++) {
      signals.add(
          n,
          n < A0
              ? scope.signal("d" + n, 32, Notation.HEX, "A data register.")
              : scope.signal("a" + (n - A0), 32, Notation.HEX, "An address register."));
    }
    signals.add(STATUS_SIGNAL, scope.signal("sr", 16, Notation.HEX, "The status register."));
  }

  int get(int n) {
    return values[n];
  }

  void set(int n, int value) {
    values[n] = value;
    changed |= 1 << n;
  }

  /** Changes only the low {@code size} bytes. */
  void set(int n, int size, int value) {
    int mask = Sizes.mask(size);
    set(n, (values[n] & ~mask) | (value & mask));
  }

  /** Adds to a register, and gives the sum. */
  int add(int n, int amount) {
    set(n, values[n] + amount);
    return values[n];
  }

  int conditionCodes() {
    return conditionCodes;
  }

  /** The X flag, as 0 or 1. */
  int extend() {
    return conditionCodes >> 4;
  }

  void setFlags(int affected, int flags) {
    conditionCodes = (conditionCodes & ~affected) | (flags & affected);
  }

  /** Sets N and Z by {@code value}, clears V and C, and gives the value back. */
  int test(int size, int value) {
    conditionCodes = (conditionCodes & X) | signAndZero(value << Sizes.unusedBits(size));
    return value;
  }

  /** The N and Z flags of a long word, found without a branch, which data would make erratic. */
  static int signAndZero(int value) {
    return (value >>> 31) * N | (Integer.numberOfLeadingZeros(value) / Integer.SIZE) * Z;
  }

  int status() {
    return system | conditionCodes;
  }

  void setStatus(int status) {
    stacks[activeStack().ordinal()] = values[SP];
    system = status & (TRACE | SUPERVISOR | MASTER | INTERRUPT_MASK);
    conditionCodes = status & XNZVC;
    set(SP, stacks[activeStack().ordinal()]);
  }

  boolean isSupervisor() {
    return (system & SUPERVISOR) != 0;
  }

  int interruptMask() {
    return (system & INTERRUPT_MASK) >> Byte.SIZE;
  }

  int stackPointer(Stack stack) {
    return stack == activeStack() ? values[SP] : stacks[stack.ordinal()];
  }

  void setStackPointer(Stack stack, int value) {
    stacks[stack.ordinal()] = value;
    if (stack == activeStack()) {
      set(SP, value);
    }
  }

  /** Brings the signals up to date. */
  void show() {
    int left = changed & ((1 << VISIBLE) - 1);
    changed = 0;
    signals.touch(left | 1 << STATUS_SIGNAL | 1 << PC_SIGNAL);
    signals.set(STATUS_SIGNAL, status());
    for (; left != 0; left &= left - 1) {
      int n = Integer.numberOfTrailingZeros(left);
      signals.set(n, values[n]);
    }
  }

  /** Shows the address of an instruction that begins in the cycle of {@link #show}, or unseen. */
  void showPc(int address) {
    signals.set(PC_SIGNAL, address);
  }

  private Stack activeStack() {
    if (!isSupervisor()) {
      return Stack.USER;
    }
    return (system & MASTER) == 0 ? Stack.INTERRUPT : Stack.MASTER;
  }
}
