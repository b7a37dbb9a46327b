package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;

/** BTST, BCHG, BCLR and BSET: on a long word in a register, or on a byte in memory. */
final class BitManipulation {
  /** In the order of their encodings. */
  private enum Kind {
    BTST,
    BCHG,
    BCLR,
    BSET
  }

  private BitManipulation() {}

  static void define(InstructionSet set) {
    set.add("0000 rrr 100 ......", Mode.DATA, BitManipulation::decode);
    set.add("0000 rrr 1tt ......", Mode.DATA_ALTERABLE, BitManipulation::decode);
    set.add(
        "0000 1000 00 ......", Mode.without(Mode.DATA, Mode.IMMEDIATE), BitManipulation::decode);
    set.add("0000 1000 tt ......", Mode.DATA_ALTERABLE, BitManipulation::decode);
  }

  private static void decode(Decoding d) {
    Kind kind = Kind.values()[d.bits(6, 2)];
    Operand number = d.bit(8) ? Operand.inRegister(LONG, d.upperRegister()) : d.immediate(BYTE);
    Operand operand =
        d.mode() == Mode.DATA_REGISTER
            ? d.fetch(LONG)
            : d.operand(d.bit(8) ? AddressTiming.FEA : AddressTiming.FIEA_WORD, BYTE);
    if (kind == Kind.BTST) {
      d.time(operand, "4/0/4/4", "0/0/4/4").step(c -> test(c, number, operand));
      return;
    }
    d.time(operand, "6/0/6/6", "0/0/6/6")
        .write(
            operand,
            c -> {
              int bit = test(c, number, operand);
              int value = operand.value(c);
              operand.replace(
                  c,
                  switch (kind) {
                    case BCHG -> value ^ bit;
                    case BCLR -> value & ~bit;
                    default -> value | bit;
                  });
            });
  }

  /** Sets Z, and gives the mask of the bit. */
  private static int test(Core c, Operand number, Operand operand) {
    int bit = 1 << (number.value(c) & (Byte.SIZE * operand.size() - 1));
    c.registers.setFlags(Registers.Z, (operand.value(c) & bit) == 0 ? Registers.Z : 0);
    return bit;
  }
}
