package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import com.google.common.primitives.UnsignedLongs;

/** Multiplication and division. Their times are the manual's maxima, whatever the operands. */
final class MultiplyDivide {
  /** The extension word of the long forms. */
  private record Extension(int low, int high, boolean signed, boolean wide) {
    static Extension of(int word) {
      return new Extension((word >> 12) & 7, word & 7, (word & 0x800) != 0, (word & 0x400) != 0);
    }
  }

  private MultiplyDivide() {}

  static void define(InstructionSet set) {
    set.add("1100 rrr g11 ......", Mode.DATA, MultiplyDivide::multiplyWords);
    set.add("1000 rrr g11 ......", Mode.DATA, MultiplyDivide::divideByWord);
    set.add("0100 1100 00 ......", Mode.DATA, MultiplyDivide::multiplyLongs);
    set.add("0100 1100 01 ......", Mode.DATA, MultiplyDivide::divideByLong);
  }

  private static void multiplyWords(Decoding d) {
    boolean signed = d.bit(8);
    int register = d.upperRegister();
    Operand source = d.fetch(WORD);
    d.time("2/0/28/28")
        .step(
            c -> {
              long product =
                  widen(signed, WORD, source.value(c))
                      * widen(signed, WORD, c.registers.get(register));
              c.registers.set(register, c.registers.test(LONG, (int) product));
            });
  }

  private static void multiplyLongs(Decoding d) {
    Extension e = Extension.of(d.word());
    Operand source = d.operand(AddressTiming.FIEA_WORD, LONG);
    d.time("2/0/44/44")
        .step(
            c -> {
              Registers r = c.registers;
              long product =
                  widen(e.signed, LONG, source.value(c)) * widen(e.signed, LONG, r.get(e.low));
              r.set(e.low, r.test(LONG, (int) product));
              if (e.wide) {
                r.set(e.high, (int) (product >> Integer.SIZE));
                r.test(LONG, Long.signum(product));
              } else if (!fits(e.signed, LONG, product)) {
                r.setFlags(Registers.V, Registers.V);
              }
            });
  }

  private static void divideByWord(Decoding d) {
    boolean signed = d.bit(8);
    int register = d.upperRegister();
    Operand source = d.fetch(WORD);
    d.markOutward()
        .time(Timing.of(source.isInMemory() ? 0 : 2, signed ? 56 : 44))
        .step(
            c -> {
              long dividend = widen(signed, LONG, c.registers.get(register));
              if (divide(c, signed, dividend, source)) {
                c.registers.set(register, c.registers.get(DESTINATION) << Short.SIZE);
                c.registers.set(register, WORD, c.registers.get(SOURCE));
              }
            });
  }

  private static void divideByLong(Decoding d) {
    Extension e = Extension.of(d.word());
    Operand source = d.operand(AddressTiming.FIEA_WORD, LONG);
    d.markOutward()
        .time(Timing.of(source.isInMemory() ? 0 : 6, e.signed ? 90 : 78))
        .step(
            c -> {
              Registers r = c.registers;
              long dividend =
                  e.wide
                      ? (long) r.get(e.high) << Integer.SIZE | Integer.toUnsignedLong(r.get(e.low))
                      : widen(e.signed, LONG, r.get(e.low));
              if (divide(c, e.signed, dividend, source)) {
                r.set(e.high, r.get(DESTINATION));
                r.set(e.low, r.get(SOURCE));
              }
            });
  }

  /**
   * Sets the flags, and says whether there is a result. If so, the quotient is in the source latch
   * and the remainder in the destination latch.
   */
  private static boolean divide(Core c, boolean signed, long dividend, Operand source) {
    Registers r = c.registers;
    long divisor = widen(signed, source.size(), source.value(c));
    if (divisor == 0) {
      r.setFlags(Registers.C, 0);
      c.exceptions.after(Exceptions.ZERO_DIVIDE);
      return false;
    }
    long quotient = signed ? dividend / divisor : UnsignedLongs.divide(dividend, divisor);
    if (!fits(signed, source.size(), quotient)) {
      r.setFlags(Registers.Z | Registers.V | Registers.C, Registers.V);
      return false;
    }
    r.set(SOURCE, r.test(source.size(), (int) quotient));
    r.set(DESTINATION, (int) (dividend - quotient * divisor));
    return true;
  }

  private static long widen(boolean signed, int size, int value) {
    return signed ? Sizes.signed(size, value) : Integer.toUnsignedLong(value & Sizes.mask(size));
  }

  private static boolean fits(boolean signed, int size, long value) {
    return widen(signed, size, (int) value) == value;
  }
}
