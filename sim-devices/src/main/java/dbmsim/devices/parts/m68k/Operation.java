package dbmsim.devices.parts.m68k;

/**
 * What the arithmetic and logic unit does with two operands. It shifts them to the top of a long
 * word, where carry, overflow and sign are found in the same way for every size.
 */
enum Operation {
  ADD,
  SUB,
  CMP,
  AND,
  OR,
  EOR,
  ADDX,
  SUBX,
  ABCD,
  SBCD;

  /** Sets the condition codes, and gives the result. */
  int apply(Registers r, int size, int source, int destination) {
    int shift = Sizes.unusedBits(size);
    int s = source << shift;
    int d = destination << shift;
    return switch (this) {
      case ADD -> sum(r, Registers.XNZVC, s, d, d + s) >>> shift;
      case SUB -> difference(r, Registers.XNZVC, s, d, d - s) >>> shift;
      case CMP -> compare(r, size, source, destination);
      case AND -> r.test(size, source & destination);
      case OR -> r.test(size, source | destination);
      case EOR -> r.test(size, source ^ destination);
      default -> applyExtended(r, s, d, shift);
    };
  }

  /** What {@link #CMP} does. */
  static int compare(Registers r, int size, int source, int destination) {
    int shift = Sizes.unusedBits(size);
    int s = source << shift;
    int d = destination << shift;
    return difference(r, Registers.NZVC, s, d, d - s) >>> shift;
  }

  /** These take in X, and only ever clear Z, so that a chain of them tests the whole number. */
  private int applyExtended(Registers r, int s, int d, int shift) {
    int affected = (Registers.XNZVC & ~Registers.Z) | (r.conditionCodes() & Registers.Z);
    int extend = r.extend() << shift;
    return switch (this) {
      case ADDX -> sum(r, affected, s, d, d + s + extend) >>> shift;
      case SUBX -> difference(r, affected, s, d, d - s - extend) >>> shift;
      default -> decimal(r, affected, s >>> shift, d >>> shift);
    };
  }

  private int decimal(Registers r, int affected, int source, int destination) {
    int sign = this == ABCD ? 1 : -1;
    int units = (destination & 0xF) + sign * ((source & 0xF) + r.extend());
    int binary = destination + sign * (source + r.extend());
    boolean unitsCarry = this == ABCD ? units > 9 : units < 0;
    boolean carry = this == ABCD ? binary > 0x99 : binary < 0;
    int result = (binary + sign * ((unitsCarry ? 0x06 : 0) + (carry ? 0x60 : 0))) & 0xFF;
    r.setFlags(affected & ~(Registers.N | Registers.V), flags(result, carry ? -1 : 0, 0));
    return result;
  }

  private static int sum(Registers r, int affected, int s, int d, int result) {
    r.setFlags(affected, flags(result, (s & d) | ((s | d) & ~result), (s ^ result) & (d ^ result)));
    return result;
  }

  private static int difference(Registers r, int affected, int s, int d, int result) {
    r.setFlags(affected, flags(result, (s & result) | ((s | result) & ~d), (s ^ d) & (d ^ result)));
    return result;
  }

  /** Carry and overflow are in the sign bits of their arguments. */
  private static int flags(int result, int carry, int overflow) {
    return Registers.signAndZero(result)
        | ((carry >> 31) & (Registers.X | Registers.C))
        | ((overflow >> 31) & Registers.V);
  }
}
