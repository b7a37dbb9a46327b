package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

import java.util.OptionalInt;

/**
 * A cpGEN or cpBcc instruction (MC68030 User's Manual, section 10). The processor knows no command.
 * It passes on the command or the condition, and then serves the primitives that it reads from the
 * response register until the coprocessor lets it go.
 */
final class CoprocessorDialogue {
  /** Assumed: the work of the microcode, beside its bus cycles. */
  private static final String OVERHEAD = "0/0/10/10";

  private static final int INSTRUCTION_ADDRESS = 0x18;
  private static final int ABORT = 1;
  private static final int ACKNOWLEDGE = 2;

  /** The bits of a response that ask for the program counter, and that mean "to the processor". */
  private static final int PASS_PC = 0x4000;

  private static final int TO_PROCESSOR = 0x2000;

  /** What the next bus cycle is for. */
  private enum Phase {
    READ_RESPONSE,
    PASS_PC,
    SERVE,
    READ_OPERAND,
    WRITE_OPERAND
  }

  private final int id;
  private final Mode mode;
  private final Operand operand;
  private final OptionalInt branchTarget;
  private Phase phase = Phase.READ_RESPONSE;
  private int response;
  private Operand transferred;
  private int address;
  private int bytesLeft;

  private CoprocessorDialogue(Decoding d, Operand operand, OptionalInt branchTarget) {
    id = d.upperRegister();
    mode = d.mode();
    this.operand = operand;
    this.branchTarget = branchTarget;
    transferred = operand;
  }

  static void define(InstructionSet set) {
    set.add(
        "1111 iii 000 ......",
        Mode.without(Mode.ANY, Mode.IMMEDIATE),
        CoprocessorDialogue::general);
    set.add("1111 iii 01z cccccc", CoprocessorDialogue::branch);
  }

  private static void general(Decoding d) {
    int command = d.word();
    Operand operand = d.operand(AddressTiming.CEA, LONG);
    new CoprocessorDialogue(d, operand, OptionalInt.empty())
        .decode(d, CoprocessorInterface.COMMAND, command);
  }

  private static void branch(Decoding d) {
    int target = d.position() + d.signed(d.bit(6) ? LONG : WORD);
    new CoprocessorDialogue(d, Operand.immediate(LONG, 0), OptionalInt.of(target))
        .decode(d, CoprocessorInterface.CONDITION, d.bits(0, 6));
  }

  private void decode(Decoding d, int register, int word) {
    d.markUnshared().time(OVERHEAD).step(c -> begin(c, register, word)).step(this::converse);
  }

  private void begin(Core c, int register, int word) {
    if (c.bus.hasCoprocessorAt(addressOf(register))) {
      c.bus.writeCoprocessor(addressOf(register), word);
      phase = Phase.READ_RESPONSE;
    } else {
      c.exceptions.refuse(Exceptions.LINE_F);
    }
  }

  private void converse(Core c) {
    c.repeatStep();
    switch (phase) {
      case READ_RESPONSE -> {
        c.bus.readCoprocessor(addressOf(CoprocessorInterface.RESPONSE), SOURCE);
        phase = Phase.PASS_PC;
      }
      case PASS_PC -> {
        response = c.registers.get(SOURCE);
        if ((response & PASS_PC) != 0) {
          c.bus.writeCoprocessor(addressOf(INSTRUCTION_ADDRESS), c.instructionAddress());
        }
        phase = Phase.SERVE;
      }
      case SERVE -> serve(c);
      case READ_OPERAND -> readOperand(c);
      case WRITE_OPERAND -> writeOperand(c);
    }
  }

  private void serve(Core c) {
    int parameter = response & 0xFF;
    switch ((response >> Byte.SIZE) & 0x1F) {
      case 0x04 -> { // Busy: begin again, after any interrupt.
        c.jump(c.instructionAddress());
        c.skipRemainingSteps();
      }
      case 0x08, 0x09 -> { // Null.
        if ((response & (CoprocessorInterface.COME_AGAIN | 1)) == 1) {
          c.jump(branchTarget.orElse(c.pc()));
        }
        endPrimitive(c);
      }
      case 0x0C -> beginTransfer(Operand.inRegister(LONG, parameter & 0xF), LONG);
      case 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17 -> evaluateAndTransfer(c, parameter);
      case 0x1C -> fail(c, ACKNOWLEDGE, x -> x.exceptions.refuse(parameter));
      case 0x1D -> fail(c, ACKNOWLEDGE, x -> x.exceptions.during(parameter));
      case 0x1E -> fail(c, ACKNOWLEDGE, x -> x.exceptions.after(parameter));
      default -> c.exceptions.during(Exceptions.PROTOCOL_VIOLATION);
    }
  }

  private void evaluateAndTransfer(Core c, int length) {
    Address location = operand.location();
    if (location != null) {
      address =
          switch (mode) {
            case POSTINCREMENT -> c.registers.add(location.base(), length) - length;
            case PREDECREMENT -> c.registers.add(location.base(), -length);
            default -> location.evaluate(c.registers);
          };
    } else if (!operand.isRegister() || length > LONG) {
      fail(c, ABORT, x -> x.exceptions.refuse(Exceptions.LINE_F));
      return;
    }
    beginTransfer(operand, length);
  }

  private void beginTransfer(Operand what, int length) {
    transferred = what;
    bytesLeft = length;
    phase = Phase.READ_OPERAND;
  }

  private void readOperand(Core c) {
    phase = Phase.WRITE_OPERAND;
    if (bytesLeft == 0) {
      endPrimitive(c);
    } else if ((response & TO_PROCESSOR) != 0) {
      c.bus.readCoprocessor(addressOf(CoprocessorInterface.OPERAND), SOURCE);
    } else if (transferred.isInMemory()) {
      c.read(address, Math.min(bytesLeft, LONG), SOURCE);
    }
  }

  /** Fewer than four bytes lie at the top of the operand register. */
  private void writeOperand(Core c) {
    int size = Math.min(bytesLeft, LONG);
    int unused = Sizes.unusedBits(size);
    if ((response & TO_PROCESSOR) == 0) {
      c.bus.writeCoprocessor(
          addressOf(CoprocessorInterface.OPERAND), transferred.value(c) << unused);
    } else if (transferred.isInMemory()) {
      c.bus.write(address, size, c.registers.get(SOURCE) >>> unused);
    } else {
      c.registers.set(transferred.register(), size, c.registers.get(SOURCE) >>> unused);
    }
    address += size;
    bytesLeft -= size;
    phase = Phase.READ_OPERAND;
  }

  private void endPrimitive(Core c) {
    phase = Phase.READ_RESPONSE;
    if ((response & CoprocessorInterface.COME_AGAIN) == 0) {
      c.skipRemainingSteps();
    }
  }

  private void fail(Core c, int control, Step.Action exception) {
    c.bus.writeCoprocessor(addressOf(CoprocessorInterface.CONTROL), control);
    c.continueWith(Step.only(exception));
  }

  private int addressOf(int register) {
    return CoprocessorInterface.address(id, register);
  }
}
