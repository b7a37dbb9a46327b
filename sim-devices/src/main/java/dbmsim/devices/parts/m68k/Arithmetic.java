package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import java.util.Set;

/** Addition, subtraction, comparison and logic, in binary and in decimal. */
final class Arithmetic {
  private static final String IN_REGISTERS = "2/0/2/2";
  private static final String INTO_REGISTER = "0/0/2/2";
  private static final String INTO_MEMORY = "0/1/3/4";

  private Arithmetic() {}

  static void define(InstructionSet set) {
    defineFamily(set, Operation.ADD, "1101", "0110", Mode.ANY);
    defineFamily(set, Operation.SUB, "1001", "0100", Mode.ANY);
    defineFamily(set, Operation.AND, "1100", "0010", Mode.DATA);
    defineFamily(set, Operation.OR, "1000", "0000", Mode.DATA);
    set.add("1011 rrr 1ss ......", Mode.DATA_ALTERABLE, d -> fromRegister(d, Operation.EOR));
    set.add("0000 1010 ss ......", Mode.DATA_ALTERABLE, d -> immediate(d, Operation.EOR));
    set.add("1011 rrr 0ss ......", Mode.ANY, d -> toRegister(d, Operation.CMP));
    set.add(
        "0000 1100 ss ......",
        Mode.without(Mode.DATA, Mode.IMMEDIATE),
        d -> immediate(d, Operation.CMP));
    set.add("1011 rrr z11 ......", Mode.ANY, Arithmetic::cmpa);
    set.add(
        "1011 xxx 1ss 001 yyy", d -> pair(d.time("0/0/8/8"), Operation.CMP, Mode.POSTINCREMENT));
    set.add("1101 rrr z11 ......", Mode.ANY, d -> adda(d, 1));
    set.add("1001 rrr z11 ......", Mode.ANY, d -> adda(d, -1));
    set.add("0101 qqq 0ss ......", Mode.ALTERABLE, d -> quick(d, Operation.ADD));
    set.add("0101 qqq 1ss ......", Mode.ALTERABLE, d -> quick(d, Operation.SUB));
    set.add("1101 xxx 1ss 00m yyy", d -> extended(d, Operation.ADDX, IN_REGISTERS, "2/1/9/10"));
    set.add("1001 xxx 1ss 00m yyy", d -> extended(d, Operation.SUBX, IN_REGISTERS, "2/1/9/10"));
    set.add("1100 xxx 100 00m yyy", d -> extended(d, Operation.ABCD, "0/0/4/4", "2/1/13/14"));
    set.add("1000 xxx 100 00m yyy", d -> extended(d, Operation.SBCD, "0/0/4/4", "2/1/13/14"));
    set.add("0100 0100 ss ......", Mode.DATA_ALTERABLE, d -> negate(d, Operation.SUB));
    set.add("0100 0000 ss ......", Mode.DATA_ALTERABLE, d -> negate(d, Operation.SUBX));
    set.add("0100 1000 00 ......", Mode.DATA_ALTERABLE, d -> negate(d, Operation.SBCD));
    set.add(
        "0100 0110 ss ......",
        Mode.DATA_ALTERABLE,
        d -> modify(d, Operation.EOR, Operand.immediate(LONG, -1)));
    set.add("0100 1010 ss ......", Mode.ANY, Arithmetic::tst);
  }

  private static void defineFamily(
      InstructionSet set, Operation operation, String line, String immediate, Set<Mode> sources) {
    set.add(line + " rrr 0ss ......", sources, d -> toRegister(d, operation));
    set.add(line + " rrr 1ss ......", Mode.MEMORY_ALTERABLE, d -> fromRegister(d, operation));
    set.add("0000" + immediate + " ss ......", Mode.DATA_ALTERABLE, d -> immediate(d, operation));
  }

  private static void toRegister(Decoding d, Operation operation) {
    Operand source = d.fetch(d.size());
    d.time(source, IN_REGISTERS, INTO_REGISTER);
    combine(d, operation, source, Operand.inRegister(d.size(), d.upperRegister()));
  }

  private static void fromRegister(Decoding d, Operation operation) {
    modify(d, operation, Operand.inRegister(d.size(), d.upperRegister()));
  }

  private static void modify(Decoding d, Operation operation, Operand source) {
    Operand destination = d.fetch(d.size());
    combine(d.time(destination, IN_REGISTERS, INTO_MEMORY), operation, source, destination);
  }

  private static void immediate(Decoding d, Operation operation) {
    Operand source = d.immediate(d.size());
    Operand destination = d.operand(AddressTiming.afterImmediate(d.size()), d.size());
    d.time(destination, IN_REGISTERS, operation == Operation.CMP ? INTO_REGISTER : INTO_MEMORY);
    combine(d, operation, source, destination);
  }

  private static void quick(Decoding d, Operation operation) {
    if (d.mode() == Mode.ADDRESS_REGISTER) {
      int register = d.fetch(d.size()).register();
      int amount = operation == Operation.ADD ? d.quick() : -d.quick();
      d.time(IN_REGISTERS).step(c -> c.registers.add(register, amount));
    } else {
      modify(d, operation, Operand.immediate(d.size(), d.quick()));
    }
  }

  /** ADDA, and with a sign of -1 SUBA. */
  private static void adda(Decoding d, int sign) {
    int register = Registers.A0 + d.upperRegister();
    Operand source = d.fetch(d.bit(8) ? LONG : WORD);
    if (d.bit(8)) {
      d.time(source, IN_REGISTERS, INTO_REGISTER);
    } else {
      d.time(source, "4/0/4/4", "0/0/4/4");
    }
    d.step(c -> c.registers.add(register, sign * source.signedValue(c)));
  }

  private static void cmpa(Decoding d) {
    int register = Registers.A0 + d.upperRegister();
    Operand source = d.fetch(d.bit(8) ? LONG : WORD);
    d.time(source, "4/0/4/4", "0/0/4/4")
        .step(
            c ->
                Operation.compare(
                    c.registers, LONG, source.signedValue(c), c.registers.get(register)));
  }

  private static void extended(
      Decoding d, Operation operation, String inRegisters, String inMemory) {
    if (d.bit(3)) {
      pair(d.time(inMemory), operation, Mode.PREDECREMENT);
    } else {
      pair(d.time(inRegisters), operation, Mode.DATA_REGISTER);
    }
  }

  /** An operation whose operands are both in {@code mode}. */
  private static void pair(Decoding d, Operation operation, Mode mode) {
    Operand source =
        AddressingModes.readInOperation(d, mode.field(d.lowerRegister()), d.size(), SOURCE);
    Operand destination =
        AddressingModes.readInOperation(d, mode.field(d.upperRegister()), d.size(), DESTINATION);
    combine(d, operation, source, destination);
  }

  /** NEG, NEGX and NBCD, which subtract from zero. */
  private static void negate(Decoding d, Operation operation) {
    int size = d.size();
    Operand operand = d.fetch(size);
    if (operation == Operation.SBCD) {
      d.time("0/0/6/6");
    } else {
      d.time(operand, IN_REGISTERS, INTO_MEMORY);
    }
    d.write(
        operand, c -> operand.replace(c, operation.apply(c.registers, size, operand.value(c), 0)));
  }

  private static void tst(Decoding d) {
    Operand operand = d.fetch(d.size());
    d.time(INTO_REGISTER).step(c -> c.registers.test(operand.size(), operand.value(c)));
  }

  private static void combine(
      Decoding d, Operation operation, Operand source, Operand destination) {
    int size = destination.size();
    if (operation == Operation.CMP) {
      d.step(c -> Operation.compare(c.registers, size, source.value(c), destination.value(c)));
    } else {
      d.write(
          destination,
          c ->
              destination.replace(
                  c, operation.apply(c.registers, size, source.value(c), destination.value(c))));
    }
  }
}
