package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.WORD;

/** The shifts and rotations. */
final class Shifts {
  /** In the order of their encodings: two bits of type, then the direction. */
  private enum Shift {
    ASR("4/0/4/4", "6/0/6/6", "10/0/10/10", "0/0/4/4"),
    ASL("2/0/6/6", "4/0/8/8", "4/0/8/8", "0/0/6/6"),
    LSR("4/0/4/4", "6/0/6/6", "8/0/8/8", "0/0/4/4"),
    LSL("4/0/4/4", "6/0/6/6", "8/0/8/8", "0/0/4/4"),
    ROXR("10/0/12/12", "10/0/12/12", "10/0/12/12", "0/0/4/4"),
    ROXL("10/0/12/12", "10/0/12/12", "10/0/12/12", "0/0/4/4"),
    ROR("4/0/6/6", "6/0/8/8", "6/0/8/8", "0/0/6/6"),
    ROL("4/0/6/6", "6/0/8/8", "6/0/8/8", "0/0/6/6");

    private final String byConstant;
    private final String byRegister;
    private final String beyondSize;
    private final String inMemory;

    Shift(String byConstant, String byRegister, String beyondSize, String inMemory) {
      this.byConstant = byConstant;
      this.byRegister = byRegister;
      this.beyondSize = beyondSize;
      this.inMemory = inMemory;
    }

    static Shift of(Decoding d, int typeField) {
      return values()[d.bits(typeField, 2) << 1 | d.bits(8, 1)];
    }
  }

  private Shifts() {}

  static void define(InstructionSet set) {
    set.add("1110 ccc d ss 0 tt rrr", Shifts::byConstant);
    set.add("1110 ccc d ss 1 tt rrr", Shifts::byRegister);
    set.add("1110 0tt d 11 ......", Mode.MEMORY_ALTERABLE, Shifts::inMemory);
  }

  private static void byConstant(Decoding d) {
    Shift shift = Shift.of(d, 3);
    int count = d.quick();
    Operand operand = Operand.inRegister(d.size(), d.lowerRegister());
    d.time(shift.byConstant).step(c -> apply(c, shift, operand, count));
  }

  private static void byRegister(Decoding d) {
    Shift shift = Shift.of(d, 3);
    int counter = d.upperRegister();
    Operand operand = Operand.inRegister(d.size(), d.lowerRegister());
    Timing within = Timing.of(shift.byRegister);
    Timing beyond = Timing.of(shift.beyondSize);
    d.step(
        c -> {
          int count = c.registers.get(counter) & 63;
          c.time.charge(count > Byte.SIZE * operand.size() ? beyond : within);
          apply(c, shift, operand, count);
        });
  }

  private static void inMemory(Decoding d) {
    Shift shift = Shift.of(d, 9);
    Operand operand = d.fetch(WORD);
    d.time(shift.inMemory).access(c -> apply(c, shift, operand, 1));
  }

  /** Works in 64 bits, so that the last bit shifted out lies just above or below the result. */
  private static void apply(Core c, Shift shift, Operand operand, int count) {
    Registers r = c.registers;
    int size = operand.size();
    int bits = Byte.SIZE * size;
    long value = Integer.toUnsignedLong(operand.value(c) & Sizes.mask(size));
    long result;
    long carry;
    switch (shift) {
      case ASL, LSL -> {
        result = value << count;
        carry = result >> bits;
      }
      case ASR, LSR -> {
        long extended = shift == Shift.ASR ? operand.signedValue(c) : value;
        result = extended >> count;
        carry = extended << 1 >> count;
      }
      case ROL, ROR -> {
        result = rotateLeft(value, bits, shift == Shift.ROL ? count : -count);
        carry = count == 0 ? 0 : result >> (shift == Shift.ROL ? 0 : bits - 1);
      }
      default -> {
        result =
            rotateLeft(
                (long) r.extend() << bits | value, bits + 1, shift == Shift.ROXL ? count : -count);
        carry = result >> bits;
      }
    }
    r.test(size, (int) result);
    setCarry(r, shift, count, (carry & 1) != 0);
    if (shift == Shift.ASL
        && (long) Sizes.signed(size, (int) result) >> count != operand.signedValue(c)) {
      r.setFlags(Registers.V, Registers.V);
    }
    operand.replace(c, (int) result);
  }

  private static void setCarry(Registers r, Shift shift, int count, boolean carry) {
    boolean keepsExtend = count == 0 || shift == Shift.ROL || shift == Shift.ROR;
    r.setFlags(keepsExtend ? Registers.C : Registers.X | Registers.C, carry ? -1 : 0);
  }

  private static long rotateLeft(long value, int bits, int count) {
    int places = Math.floorMod(count, bits);
    return value << places | value >>> (bits - places);
  }
}
