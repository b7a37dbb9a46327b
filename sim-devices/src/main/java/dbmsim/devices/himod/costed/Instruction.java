package dbmsim.devices.himod.costed;

/**
 * MC68030 instruction times in clocks, with the instruction in the cache and two-clock memory. Each
 * time includes the instruction's own memory cycles. Instruction fetches are taken to hit the cache
 * and data to miss it.
 */
public enum Instruction {
  /** MOVE, ADD, SUB, CMP, TST, AND or EOR on registers. */
  REGISTER(2),
  /** LEA, or a shift by a constant. */
  LEA_OR_SHIFT(4),
  /** MOVE.L, ADD or CMP (An),Dn, also with (An)+. */
  LOAD(5),
  /** The same from d16(An). */
  LOAD_DISPLACED(6),
  /** The same from (An,Dn). */
  LOAD_INDEXED(8),
  /** MOVE.L Dn,(An), also with (An)+. */
  STORE(3),
  STORE_DISPLACED(4),
  STORE_INDEXED(6),
  /** MOVE.L (An)+,(An)+. */
  COPY(6),
  BRANCH_TAKEN(6),
  BRANCH_NOT_TAKEN(4),
  /** DBcc. */
  LOOP_AGAIN(6),
  LOOP_EXPIRED(10),
  MULTIPLY_LONG(46),
  DIVIDE_LONG(80),
  /** Taking an interrupt, with its stack frame and vector. */
  INTERRUPT(23),
  /**
   * The host's own part of a coprocessor instruction: the MC68881's 18-clock no-op less its two bus
   * cycles.
   */
  COPROCESSOR(10);

  private final int clocks;

  Instruction(int clocks) {
    this.clocks = clocks;
  }

  public int clocks() {
    return clocks;
  }
}
