package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.ADDRESS;
import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

/** Branches, calls and returns, and the instructions that test a condition or a bound. */
final class ProgramControl {
  private static final Timing TAKEN = Timing.of("6/0/6/8");
  private static final Timing EXPIRED = Timing.of("10/0/10/13");

  private ProgramControl() {}

  static void define(InstructionSet set) {
    set.add("0110 0001 dddddddd", ProgramControl::bsr);
    set.add("0110 cccc dddddddd", ProgramControl::bcc);
    set.add("0101 cccc 11001 rrr", ProgramControl::dbcc);
    set.add("0101 cccc 11 ......", Mode.DATA_ALTERABLE, ProgramControl::scc);
    set.add("0100 1110 11 ......", Mode.CONTROL, ProgramControl::jmp);
    set.add("0100 1110 10 ......", Mode.CONTROL, ProgramControl::jsr);
    set.add("0100 1110 0111 0101", d -> rts(d.time("1/0/9/11"), 0));
    set.add("0100 1110 0111 0100", d -> rts(d.time("2/0/10/12"), d.signed(WORD)));
    set.add("0100 1110 0111 0111", ProgramControl::rtr);
    set.add("0100 1110 0111 0001", d -> d.time("0/0/2/2").step(c -> {}));
    set.add("0101 cccc 11111 100", d -> trapcc(d, 0));
    set.add("0101 cccc 11111 010", d -> trapcc(d, 1));
    set.add("0101 cccc 11111 011", d -> trapcc(d, 2));
    set.add("0100 1110 0111 0110", ProgramControl::trapv);
    set.add("0100 rrr 1z0 ......", Mode.DATA, ProgramControl::chk);
    set.add("0000 0000 11 ......", Mode.CONTROL, d -> cmp2(d, BYTE));
    set.add("0000 0010 11 ......", Mode.CONTROL, d -> cmp2(d, WORD));
    set.add("0000 0100 11 ......", Mode.CONTROL, d -> cmp2(d, LONG));
  }

  /** A displacement of 0 in the operation word calls for a word, and one of -1 for a long word. */
  private static int branchTarget(Decoding d) {
    int displacement = (byte) d.opcode;
    return d.position()
        + switch (displacement) {
          case 0 -> d.signed(WORD);
          case -1 -> d.signed(LONG);
          default -> displacement;
        };
  }

  private static void bcc(Decoding d) {
    Condition condition = Condition.of(d);
    int target = branchTarget(d);
    Timing notTaken =
        Timing.of(
            switch ((byte) d.opcode) {
              case 0 -> "6/0/6/6";
              case -1 -> "6/0/6/8";
              default -> "4/0/4/4";
            });
    d.step(
        c -> {
          if (condition.holds(c)) {
            c.time.charge(TAKEN);
            c.jump(target);
          } else {
            c.time.charge(notTaken);
          }
        });
  }

  private static void dbcc(Decoding d) {
    Condition condition = Condition.of(d);
    Operand counter = Operand.inRegister(WORD, d.lowerRegister());
    int target = d.position() + d.signed(WORD);
    d.step(
        c -> {
          if (condition.holds(c)) {
            c.time.charge(TAKEN);
            return;
          }
          counter.replace(c, counter.value(c) - 1);
          if (counter.signedValue(c) == -1) {
            c.time.charge(EXPIRED);
          } else {
            c.time.charge(TAKEN);
            c.jump(target);
          }
        });
  }

  private static void scc(Decoding d) {
    Condition condition = Condition.of(d);
    Operand operand = d.operand(AddressTiming.CEA, BYTE);
    d.time(operand, "4/0/4/4", "0/1/5/5")
        .write(operand, c -> operand.store(c, condition.holds(c) ? -1 : 0));
  }

  private static void jmp(Decoding d) {
    Operand target = d.operand(AddressTiming.JEA, LONG);
    d.time("4/0/4/6").step(c -> c.jump(target.address(c)));
  }

  private static void bsr(Decoding d) {
    int target = branchTarget(d);
    d.time("2/0/6/9").access(c -> call(c, target));
  }

  private static void jsr(Decoding d) {
    Operand target = d.operand(AddressTiming.JEA, LONG);
    d.time("0/0/4/7").access(c -> call(c, target.address(c)));
  }

  private static void call(Core c, int target) {
    c.push(c.pc());
    c.accounts.call(c.registers.get(SP));
    c.jump(target);
  }

  /** RTS, and RTD with the bytes of arguments that it drops. */
  private static void rts(Decoding d, int arguments) {
    d.access(c -> c.read(c.registers.get(SP), LONG, SOURCE))
        .step(
            c -> {
              c.accounts.leave(c.registers.get(SP));
              c.registers.add(SP, LONG + arguments);
              c.jump(c.registers.get(SOURCE));
            });
  }

  private static void rtr(Decoding d) {
    Operand flags =
        AddressingModes.readInOperation(
            d.time("1/0/12/14"), Mode.POSTINCREMENT.field(7), WORD, SOURCE);
    d.step(c -> c.registers.setFlags(Registers.XNZVC, flags.value(c)));
    rts(d, 0);
  }

  private static void trapcc(Decoding d, int operandWords) {
    Condition condition = Condition.of(d);
    for (int i = 0; i < operandWords; i++) {
      d.word();
    }
    int clocks = 4 + 2 * operandWords;
    d.markOutward()
        .time(Timing.of(clocks, clocks))
        .step(c -> trapIf(c, condition.holds(c), Exceptions.TRAPCC));
  }

  private static void trapv(Decoding d) {
    d.markOutward()
        .time("4/0/4/4")
        .step(c -> trapIf(c, (c.registers.conditionCodes() & Registers.V) != 0, Exceptions.TRAPCC));
  }

  private static void chk(Decoding d) {
    Operand bound = d.fetch(d.bit(7) ? WORD : LONG);
    Operand checked = Operand.inRegister(bound.size(), d.upperRegister());
    d.markOutward()
        .time(bound, "8/0/8/8", "0/0/8/8")
        .step(
            c -> {
              int value = checked.signedValue(c);
              c.registers.setFlags(Registers.N, Registers.signAndZero(value));
              trapIf(c, value < 0 || value > bound.signedValue(c), Exceptions.CHK);
            });
  }

  /** CMP2 and CHK2. The range runs upwards from the lower bound, so it may be signed or not. */
  private static void cmp2(Decoding d, int size) {
    int extension = d.word();
    boolean traps = (extension & 0x800) != 0;
    int register = extension >> 12;
    Operand checked = Operand.inRegister(register < Registers.A0 ? size : LONG, register);
    Operand lower = d.operand(AddressTiming.FIEA_WORD, size);
    d.time(traps ? "2/0/18/18" : "2/0/20/20")
        .access(c -> c.read(c.registers.get(ADDRESS) + size, size, DESTINATION))
        .step(
            c -> {
              int above = checked.signedValue(c) - lower.signedValue(c);
              int range = Sizes.signed(size, c.registers.get(DESTINATION)) - lower.signedValue(c);
              boolean outside = Integer.compareUnsigned(above, range) > 0;
              c.registers.setFlags(Registers.Z, above == 0 || above == range ? Registers.Z : 0);
              c.registers.setFlags(Registers.C, outside ? Registers.C : 0);
              trapIf(c, traps && outside, Exceptions.CHK);
            });
  }

  private static void trapIf(Core c, boolean traps, int vector) {
    if (traps) {
      c.exceptions.after(vector);
    }
  }
}
