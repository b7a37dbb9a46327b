package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import java.util.function.IntUnaryOperator;

/** The instructions that move data, and those that only change its form. */
final class DataMovement {
  private DataMovement() {}

  static void define(InstructionSet set) {
    set.add("0001 ...... ......", Mode.DATA, d -> move(d, BYTE));
    set.add("0011 ...... ......", Mode.ANY, d -> move(d, WORD));
    set.add("0010 ...... ......", Mode.ANY, d -> move(d, LONG));
    set.add("0111 rrr 0 dddddddd", DataMovement::moveq);
    set.add("0100 rrr 111 ......", Mode.CONTROL, DataMovement::lea);
    set.add("0100 1000 01 ......", Mode.CONTROL, DataMovement::pea);
    set.add("0100 0010 ss ......", Mode.DATA_ALTERABLE, DataMovement::clr);
    set.add(
        "0100 1000 1z ......",
        Mode.with(Mode.CONTROL_ALTERABLE, Mode.PREDECREMENT),
        DataMovement::movem);
    set.add(
        "0100 1100 1z ......", Mode.with(Mode.CONTROL, Mode.POSTINCREMENT), DataMovement::movem);
    set.add("0000 rrr 1dz 001 rrr", DataMovement::movep);
    set.add("1100 xxx 1 01000 yyy", d -> exg(d, 0, 0));
    set.add("1100 xxx 1 01001 yyy", d -> exg(d, Registers.A0, Registers.A0));
    set.add("1100 xxx 1 10001 yyy", d -> exg(d, 0, Registers.A0));
    set.add("0100 1000 01 000 rrr", d -> reshape(d, LONG, v -> Integer.rotateLeft(v, Short.SIZE)));
    set.add("0100 1000 10 000 rrr", d -> reshape(d, WORD, v -> (byte) v));
    set.add("0100 1000 11 000 rrr", d -> reshape(d, LONG, v -> (short) v));
    set.add("0100 1001 11 000 rrr", d -> reshape(d, LONG, v -> (byte) v));
    set.add("0100 1110 0101 0 rrr", d -> link(d.time("0/0/4/5"), WORD));
    set.add("0100 1000 0000 1 rrr", d -> link(d.time("2/0/6/7"), LONG));
    set.add("0100 1110 0101 1 rrr", DataMovement::unlk);
    set.add("1000 yyy 10100 m xxx", DataMovement::pack);
    set.add("1000 yyy 11000 m xxx", DataMovement::unpk);
  }

  private static void move(Decoding d, int size) {
    int field = d.bits(6, 3) << 3 | d.upperRegister();
    Mode mode = Mode.of(field);
    if (!(size == BYTE ? Mode.DATA_ALTERABLE : Mode.ALTERABLE).contains(mode)) {
      d.markIllegal();
      return;
    }
    Operand source = d.fetch(size);
    Operand destination;
    if (mode == Mode.DATA_REGISTER || mode == Mode.ADDRESS_REGISTER) {
      d.time(source, "2/0/2/2", "0/0/2/2");
      destination = Operand.inRegister(size, field);
    } else if (source.isRegister() && field < Mode.DISPLACEMENT.field(0)) {
      d.time(mode == Mode.PREDECREMENT ? "0/2/4/4" : "0/1/3/4");
      destination = AddressingModes.untimed(d, field, size, DESTINATION);
    } else {
      destination = AddressingModes.decode(d, field, size, AddressTiming.MOVE_TO, DESTINATION);
    }
    if (mode == Mode.ADDRESS_REGISTER) {
      d.step(c -> c.registers.set(field, source.signedValue(c)));
    } else {
      d.write(destination, c -> destination.store(c, c.registers.test(size, source.value(c))));
    }
  }

  private static void moveq(Decoding d) {
    int register = d.upperRegister();
    int value = (byte) d.opcode;
    d.time("2/0/2/2").step(c -> c.registers.set(register, c.registers.test(LONG, value)));
  }

  private static void lea(Decoding d) {
    int register = Registers.A0 + d.upperRegister();
    Operand source = d.operand(AddressTiming.CEA, LONG);
    d.time("2/0/2/2").step(c -> c.registers.set(register, source.address(c)));
  }

  private static void pea(Decoding d) {
    Operand source = d.operand(AddressTiming.CEA, LONG);
    d.time("0/2/4/4").access(c -> c.push(source.address(c)));
  }

  private static void clr(Decoding d) {
    Operand operand = d.operand(AddressTiming.CEA, d.size());
    d.time(operand, "2/0/2/2", "0/1/3/4")
        .write(operand, c -> operand.store(c, c.registers.test(LONG, 0)));
  }

  /**
   * A load takes 8 + 4n clocks and a store 4 + 2n. The last two are a part of their own, whose head
   * hides wait states as the manual's formulas for MOVEM do.
   */
  private static void movem(Decoding d) {
    boolean loads = d.bit(10);
    int size = d.bit(6) ? LONG : WORD;
    int list = d.word();
    Mode mode = d.mode();
    boolean steps = mode == Mode.PREDECREMENT || mode == Mode.POSTINCREMENT;
    int base = Registers.A0 + d.lowerRegister();
    Operand first = d.operand(AddressTiming.CIEA, size);
    d.time(loads ? "2/0/6/6" : "2/0/2/2").step(c -> c.registers.set(ADDRESS, first.address(c)));
    int stride = mode == Mode.PREDECREMENT ? -size : size;
    int offset = 0;
    for (int left = list; left != 0; left &= left - 1, offset += stride) {
      int bit = Integer.numberOfTrailingZeros(left);
      int register = mode == Mode.PREDECREMENT ? SP - bit : bit;
      Address place = Address.of(ADDRESS, offset);
      if (loads) {
        d.time("2/0/4/4")
            .access(
                c ->
                    c.bus.read(
                        BusController.Access.OPERAND, place.evaluate(c.registers), size, SOURCE))
            .step(c -> c.registers.set(register, Sizes.signed(size, c.registers.get(SOURCE))));
      } else {
        d.time("0/0/2/2")
            .access(c -> c.bus.write(place.evaluate(c.registers), size, c.registers.get(register)));
      }
    }
    Address last = Address.of(ADDRESS, mode == Mode.PREDECREMENT ? offset + size : offset);
    d.time("2/0/2/2")
        .step(
            c -> {
              if (steps) {
                c.registers.set(base, last.evaluate(c.registers));
              }
            });
  }

  private static void movep(Decoding d) {
    int size = d.bit(6) ? LONG : WORD;
    int register = d.upperRegister();
    int displacement = d.signed(WORD);
    d.time(Timing.of(d.bit(7) ? 4 : 2, size == LONG ? 14 : 10));
    for (int i = 0; i < size; i++) {
      Address place = Address.of(Registers.A0 + d.lowerRegister(), displacement + WORD * i);
      int shift = Byte.SIZE * (size - 1 - i);
      if (d.bit(7)) {
        d.access(
            c ->
                c.bus.write(place.evaluate(c.registers), BYTE, c.registers.get(register) >> shift));
      } else {
        d.access(c -> c.read(place.evaluate(c.registers), BYTE, SOURCE))
            .step(
                c ->
                    c.registers.set(
                        register,
                        (c.registers.get(register) & ~(0xFF << shift))
                            | c.registers.get(SOURCE) << shift));
      }
    }
  }

  private static void exg(Decoding d, int firstBank, int secondBank) {
    int first = firstBank + d.upperRegister();
    int second = secondBank + d.lowerRegister();
    d.time("4/0/4/4")
        .step(
            c -> {
              int value = c.registers.get(first);
              c.registers.set(first, c.registers.get(second));
              c.registers.set(second, value);
            });
  }

  /** SWAP, EXT and EXTB. */
  private static void reshape(Decoding d, int size, IntUnaryOperator shape) {
    Operand operand = Operand.inRegister(size, d.lowerRegister());
    d.time("4/0/4/4")
        .step(c -> operand.replace(c, c.registers.test(size, shape.applyAsInt(operand.value(c)))));
  }

  private static void link(Decoding d, int size) {
    int register = Registers.A0 + d.lowerRegister();
    int displacement = d.signed(size);
    d.access(
        c -> {
          c.push(c.registers.get(register));
          c.registers.set(register, c.registers.get(SP));
          c.registers.add(SP, displacement);
        });
  }

  private static void unlk(Decoding d) {
    int register = Registers.A0 + d.lowerRegister();
    d.time("0/0/5/5")
        .access(c -> c.read(c.registers.get(register), LONG, SOURCE))
        .step(
            c -> {
              c.registers.set(SP, c.registers.get(register) + LONG);
              c.registers.set(register, c.registers.get(SOURCE));
            });
  }

  private static void pack(Decoding d) {
    int adjustment = d.word();
    convert(
        d.time(d.bit(3) ? "2/1/11/11" : "6/0/6/6"),
        WORD,
        BYTE,
        v -> (((v + adjustment) >> 4) & 0xF0) | ((v + adjustment) & 0xF));
  }

  private static void unpk(Decoding d) {
    int adjustment = d.word();
    convert(
        d.time(d.bit(3) ? "2/1/11/11" : "8/0/8/8"),
        BYTE,
        WORD,
        v -> ((v & 0xF0) << 4 | (v & 0xF)) + adjustment);
  }

  private static void convert(Decoding d, int fromSize, int toSize, IntUnaryOperator conversion) {
    Mode mode = d.bit(3) ? Mode.PREDECREMENT : Mode.DATA_REGISTER;
    Operand source =
        AddressingModes.readInOperation(d, mode.field(d.lowerRegister()), fromSize, SOURCE);
    Operand destination =
        AddressingModes.untimed(d, mode.field(d.upperRegister()), toSize, DESTINATION);
    d.write(destination, c -> destination.store(c, conversion.applyAsInt(source.value(c))));
  }
}
