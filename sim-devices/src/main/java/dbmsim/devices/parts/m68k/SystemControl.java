package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.DESTINATION;
import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Sizes.BYTE;
import static dbmsim.devices.parts.m68k.Sizes.LONG;
import static dbmsim.devices.parts.m68k.Sizes.WORD;

/** The instructions that touch the status and control registers, and TRAP, RTE and STOP. */
final class SystemControl {
  private static final int SFC = 0x000;
  private static final int DFC = 0x001;
  private static final int CACR = 0x002;
  private static final int USP = 0x800;
  private static final int VBR = 0x801;
  private static final int CAAR = 0x802;
  private static final int MSP = 0x803;
  private static final int ISP = 0x804;

  private static final int INSTRUCTION_CACHE_BITS = 0x1F;

  private SystemControl() {}

  static void define(InstructionSet set) {
    set.add("0100 0000 11 ......", Mode.DATA_ALTERABLE, d -> moveFromStatus(d.privileged(), WORD));
    set.add("0100 0010 11 ......", Mode.DATA_ALTERABLE, d -> moveFromStatus(d, BYTE));
    set.add("0100 0110 11 ......", Mode.DATA, d -> moveToSr(d.privileged()));
    set.add("0100 0100 11 ......", Mode.DATA, SystemControl::moveToCcr);
    set.add("0000 0000 0z 111100", d -> logicOnStatus(d, Operation.OR));
    set.add("0000 0010 0z 111100", d -> logicOnStatus(d, Operation.AND));
    set.add("0000 1010 0z 111100", d -> logicOnStatus(d, Operation.EOR));
    set.add(
        "0100 1110 0110 d rrr",
        d ->
            moveControl(
                d.privileged().time("4/0/4/4"), USP, Registers.A0 + d.lowerRegister(), !d.bit(3)));
    set.add("0100 1110 0111 101d", d -> movec(d.privileged()));
    set.add("0000 1110 ss ......", Mode.MEMORY_ALTERABLE, d -> moves(d.privileged()));
    set.add("0100 1110 0100 vvvv", SystemControl::trap);
    set.add("0100 1110 0111 0011", d -> rte(d.privileged()));
    set.add("0100 1110 0111 0010", d -> stop(d.privileged()));
    // RESET. No device is wired to the line that it asserts.
    set.add("0100 1110 0111 0000", d -> d.privileged().time("0/0/518/518").step(c -> {}));
  }

  /** MOVE from SR, or with a size of one byte from CCR. Both write a word. */
  private static void moveFromStatus(Decoding d, int size) {
    Operand operand = d.operand(AddressTiming.CEA, WORD);
    d.time(operand, "2/0/4/4", "2/0/4/5")
        .write(operand, c -> operand.store(c, c.registers.status() & Sizes.mask(size)));
  }

  private static void moveToSr(Decoding d) {
    Operand source = d.fetch(WORD);
    d.time("0/0/8/10").step(c -> c.registers.setStatus(source.value(c)));
  }

  private static void moveToCcr(Decoding d) {
    Operand source = d.fetch(WORD);
    d.time(source, "4/0/4/4", "0/0/4/4")
        .step(c -> c.registers.setFlags(Registers.XNZVC, source.value(c)));
  }

  private static void logicOnStatus(Decoding d, Operation operation) {
    int size = d.size();
    int operand = d.word();
    if (size == WORD) {
      d.privileged();
    }
    d.time("4/0/12/14")
        .step(
            c -> {
              int status = c.registers.status();
              int result = operation.apply(c.registers, size, operand, status);
              c.registers.setStatus((status & ~Sizes.mask(size)) | (result & Sizes.mask(size)));
            });
  }

  private static void movec(Decoding d) {
    int extension = d.word();
    int control = extension & 0xFFF;
    if (control > CACR && (control < USP || control > ISP)) {
      d.markIllegal();
    }
    d.time(d.bit(0) && control <= CACR ? "4/0/12/12" : "6/0/6/6");
    moveControl(d, control, extension >> 12, d.bit(0));
  }

  private static void moveControl(Decoding d, int control, int register, boolean toControl) {
    if (toControl) {
      d.step(c -> writeControl(c, control, c.registers.get(register)));
    } else {
      d.step(c -> c.registers.set(register, readControl(c, control)));
    }
  }

  private static int readControl(Core c, int control) {
    Registers r = c.registers;
    return switch (control) {
      case SFC -> r.sourceFunctionCode;
      case DFC -> r.destinationFunctionCode;
      case CACR -> c.dataCache.control() << Byte.SIZE | c.instructionCache.control();
      case VBR -> r.vectorBase;
      case CAAR -> r.cacheAddress;
      default -> r.stackPointer(stackOf(control));
    };
  }

  private static void writeControl(Core c, int control, int value) {
    Registers r = c.registers;
    switch (control) {
      case SFC -> r.sourceFunctionCode = value & 7;
      case DFC -> r.destinationFunctionCode = value & 7;
      case CACR -> {
        c.instructionCache.setControl(value & INSTRUCTION_CACHE_BITS, r.cacheAddress);
        c.dataCache.setControl(value >> Byte.SIZE, r.cacheAddress);
      }
      case VBR -> r.vectorBase = value;
      case CAAR -> r.cacheAddress = value;
      default -> r.setStackPointer(stackOf(control), value);
    }
  }

  private static Registers.Stack stackOf(int control) {
    return switch (control) {
      case USP -> Registers.Stack.USER;
      case MSP -> Registers.Stack.MASTER;
      default -> Registers.Stack.INTERRUPT;
    };
  }

  /** CPU space holds the coprocessors' registers. Every other space is the same memory. */
  private static void moves(Decoding d) {
    int extension = d.word();
    int register = extension >> 12;
    int size = d.size();
    Operand operand = d.operand(AddressTiming.CIEA, size);
    if ((extension & 0x800) != 0) {
      d.time("2/1/5/6")
          .access(
              c -> {
                int address = operand.address(c);
                int value = c.registers.get(register) & Sizes.mask(size);
                if (c.registers.destinationFunctionCode == CoprocessorInterface.CPU_SPACE) {
                  c.bus.writeCoprocessor(address, value);
                } else {
                  c.bus.write(address, size, value);
                }
              });
      return;
    }
    Operand destination = Operand.inRegister(register < Registers.A0 ? size : LONG, register);
    d.time("3/0/7/7")
        .access(
            c -> {
              if (c.registers.sourceFunctionCode == CoprocessorInterface.CPU_SPACE) {
                c.bus.readCoprocessor(operand.address(c), SOURCE);
              } else {
                c.read(operand.address(c), size, SOURCE);
              }
            })
        .step(c -> destination.store(c, operand.signedValue(c)));
  }

  private static void trap(Decoding d) {
    int number = d.bits(0, 4);
    d.step(c -> c.exceptions.trap(number));
  }

  private static void rte(Decoding d) {
    d.time("1/0/18/20")
        .access(c -> c.read(c.registers.get(SP), LONG, SOURCE))
        .access(c -> c.read(c.registers.get(SP) + LONG, LONG, DESTINATION))
        .step(SystemControl::leaveFrame);
  }

  /** The latches hold the frame's first four words: the status, the address and the format. */
  private static void leaveFrame(Core c) {
    Registers r = c.registers;
    int first = r.get(SOURCE);
    int second = r.get(DESTINATION);
    Exceptions.Frame frame = Exceptions.Frame.of((second >> 12) & 0xF);
    if (frame == null) {
      c.exceptions.refuse(Exceptions.FORMAT_ERROR);
      return;
    }
    if (frame == Exceptions.Frame.THROWAWAY) {
      c.jump(c.instructionAddress());
    } else {
      c.accounts.leave(r.get(SP));
      c.jump(first << Short.SIZE | second >>> Short.SIZE);
    }
    r.add(SP, LONG * frame.longWords);
    r.setStatus(first >>> Short.SIZE);
  }

  private static void stop(Decoding d) {
    int status = d.word();
    d.time("0/0/8/8")
        .step(
            c -> {
              c.registers.setStatus(status);
              c.stopped = true;
            });
  }
}
