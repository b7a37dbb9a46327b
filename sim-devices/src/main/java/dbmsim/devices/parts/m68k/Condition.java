package dbmsim.devices.parts.m68k;

/**
 * One of the sixteen conditions.
 *
 * @param truthTable a bit for each value of the flags N, Z, V and C
 */
record Condition(int truthTable) {
  /** The condition in bits 11 to 8. Each odd one is the opposite of the one before it. */
  static Condition of(Decoding d) {
    int table = 0;
    for (int flags = 0; flags <= Registers.NZVC; flags++) {
      table |= (evenHolds(d.bits(9, 3), flags) != d.bit(8) ? 1 : 0) << flags;
    }
    return new Condition(table);
  }

  boolean holds(Core c) {
    return ((truthTable >> (c.registers.conditionCodes() & Registers.NZVC)) & 1) != 0;
  }

  /** T, HI, CC, NE, VC, PL, GE and GT. */
  private static boolean evenHolds(int pair, int flags) {
    boolean less = ((flags & Registers.N) == 0) != ((flags & Registers.V) == 0);
    int mustBeClear =
        switch (pair) {
          case 1 -> Registers.C | Registers.Z;
          case 2 -> Registers.C;
          case 3, 7 -> Registers.Z;
          case 4 -> Registers.V;
          case 5 -> Registers.N;
          default -> 0;
        };
    return (flags & mustBeClear) == 0 && !(pair >= 6 && less);
  }
}
