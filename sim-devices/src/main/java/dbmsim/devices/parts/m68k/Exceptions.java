package dbmsim.devices.parts.m68k;

import static dbmsim.devices.parts.m68k.Registers.SOURCE;
import static dbmsim.devices.parts.m68k.Registers.SP;
import static dbmsim.devices.parts.m68k.Sizes.LONG;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Exception processing (MC68030 User's Manual, section 8). An exception drops what is left of the
 * instruction, stacks a frame, reads its vector and jumps.
 */
final class Exceptions {
  static final int BUS_ERROR = 2;
  static final int ADDRESS_ERROR = 3;
  static final int ILLEGAL_INSTRUCTION = 4;
  static final int ZERO_DIVIDE = 5;
  static final int CHK = 6;
  static final int TRAPCC = 7;
  static final int PRIVILEGE_VIOLATION = 8;
  static final int TRACE = 9;
  static final int LINE_A = 10;
  static final int LINE_F = 11;
  static final int PROTOCOL_VIOLATION = 13;
  static final int FORMAT_ERROR = 14;
  static final int TRAP_0 = 32;
  static final int TRAPS = 16;

  /** The stack frames. */
  enum Frame {
    NORMAL(0x0, 2),
    THROWAWAY(0x1, 2),
    SIX_WORD(0x2, 3),
    COPROCESSOR(0x9, 5),
    BUS_FAULT(0xA, 8);

    final int format;
    final int longWords;

    Frame(int format, int longWords) {
      this.format = format;
      this.longWords = longWords;
    }

    static @Nullable Frame of(int format) {
      for (Frame frame : FRAMES) {
        if (frame.format == format) {
          return frame;
        }
      }
      return null;
    }
  }

  private static final ImmutableList<Frame> FRAMES = ImmutableList.copyOf(Frame.values());

  private static final ImmutableMap<Integer, String> NAMES =
      ImmutableMap.<Integer, String>builder()
          .put(ILLEGAL_INSTRUCTION, "illegal instruction")
          .put(ZERO_DIVIDE, "division by zero")
          .put(CHK, "a value out of bounds")
          .put(TRAPCC, "a conditional trap")
          .put(PRIVILEGE_VIOLATION, "privilege violation")
          .put(TRACE, "trace")
          .put(LINE_A, "illegal instruction of line A")
          .put(LINE_F, "an instruction that no coprocessor takes")
          .put(PROTOCOL_VIOLATION, "coprocessor protocol violation")
          .put(FORMAT_ERROR, "RTE from an unknown stack frame")
          .buildOrThrow();

  /** Both entries include the writes of a normal frame and the read of the vector. */
  private static final Timing TRAP = withoutBusCycles("0/0/18/20");

  private static final Timing INTERRUPT = withoutBusCycles("0/0/23/24");

  /** The bits of a bus fault's special status word for a data cycle, and for a read. */
  private static final int DATA_FAULT = 0x100;

  private static final int READ_FAULT = 0x40;

  private final Mc68030 processor;
  private final Core core;
  private final Memory memory;
  private final @Nullable Runnable[] services = new Runnable[TRAPS];
  private final int[] addresses = new int[Frame.BUS_FAULT.longWords];
  private final int[] words = new int[Frame.BUS_FAULT.longWords];
  private final Step[] processing = {
    new Step(null, this::stackOrReadVector), new Step(null, this::enterHandler)
  };
  private int wordsLeft;
  private int vector;
  private boolean isInterrupt;
  private boolean underWay;
  private int faultAddress;
  private boolean faultInWrite;

  Exceptions(Mc68030 processor, Core core, Memory memory) {
    this.processor = processor;
    this.core = core;
    this.memory = memory;
  }

  void onTrap(int number, Runnable service) {
    services[number] = service;
  }

  /** TRAP #n. */
  void trap(int number) {
    Runnable service = services[number];
    if (service == null) {
      take(TRAP_0 + number, Frame.NORMAL, core.pc());
    } else {
      core.time.charge(TRAP);
      service.run();
    }
  }

  /** The instruction is not carried out, and the frame points at it. */
  void refuse(int number) {
    core.cancelTrace();
    take(number, Frame.NORMAL, core.instructionAddress());
  }

  /** The instruction is over. The frame points at the next one, and names this one too. */
  void after(int number) {
    take(number, Frame.SIX_WORD, core.pc());
  }

  /** A coprocessor has broken off its instruction. */
  void during(int number) {
    take(number, Frame.COPROCESSOR, core.pc());
  }

  void busError(int address, boolean inWrite) {
    if (underWay) {
      throw processor.crash(
          cause() + ", and no memory at " + hex(address) + " for the exception's stack frame");
    }
    fault(BUS_ERROR, address, inWrite);
  }

  void addressError() {
    fault(ADDRESS_ERROR, core.instructionAddress(), false);
  }

  void interrupt(int level, int number) {
    isInterrupt = true;
    Registers registers = core.registers;
    begin(number, Frame.NORMAL, core.pc(), INTERRUPT);
    int status = registers.status();
    if ((status & Registers.MASTER) != 0) {
      registers.setStatus(status & ~Registers.MASTER);
      push(Frame.THROWAWAY, status, core.pc());
    }
    registers.setStatus((registers.status() & ~Registers.INTERRUPT_MASK) | level << Byte.SIZE);
  }

  private void fault(int number, int address, boolean inWrite) {
    faultAddress = address;
    faultInWrite = inWrite;
    core.cancelTrace();
    take(number, Frame.BUS_FAULT, core.instructionAddress());
  }

  private void take(int number, Frame frame, int returnAddress) {
    isInterrupt = false;
    begin(number, frame, returnAddress, TRAP);
  }

  private void begin(int number, Frame frame, int returnAddress, Timing timing) {
    vector = number;
    if (!hasHandler()) {
      throw processor.crash(cause() + ", for which the program has no handler");
    }
    underWay = true;
    int status = core.registers.status();
    core.registers.setStatus((status & ~Registers.TRACE) | Registers.SUPERVISOR);
    push(frame, status, returnAddress);
    core.accounts.call(core.registers.get(SP));
    core.time.charge(timing);
    core.continueWith(processing);
  }

  private void push(Frame frame, int status, int returnAddress) {
    int top = core.registers.add(SP, -LONG * frame.longWords);
    for (int i = 0; i < frame.longWords; i++) {
      addresses[wordsLeft] = top + LONG * i;
      words[wordsLeft++] =
          switch (i) {
            case 0 -> status << Short.SIZE | returnAddress >>> Short.SIZE;
            case 1 -> returnAddress << Short.SIZE | frame.format << 12 | vector * LONG;
            case 2 -> frame == Frame.BUS_FAULT ? specialStatus() : core.instructionAddress();
            case 4 -> frame == Frame.BUS_FAULT ? faultAddress : 0;
            default -> 0;
          };
    }
  }

  private int specialStatus() {
    return faultInWrite ? DATA_FAULT : DATA_FAULT | READ_FAULT;
  }

  private void stackOrReadVector(Core c) {
    if (wordsLeft > 0) {
      wordsLeft--;
      c.bus.write(addresses[wordsLeft], LONG, words[wordsLeft]);
      c.repeatStep();
    } else {
      c.read(vectorAddress(), LONG, SOURCE);
    }
  }

  private void enterHandler(Core c) {
    underWay = false;
    c.time.drain(0);
    c.jump(c.registers.get(SOURCE));
  }

  private int vectorAddress() {
    return core.registers.vectorBase + LONG * vector;
  }

  private boolean hasHandler() {
    int address = vectorAddress();
    return memory.answers(address)
        && memory.answers(address + LONG - 1)
        && memory.readBytes(address, LONG) != 0;
  }

  private String cause() {
    if (isInterrupt) {
      return "an interrupt with vector " + vector;
    } else if (vector == BUS_ERROR) {
      return "bus error: nothing answers a "
          + (faultInWrite ? "write to " : "read of ")
          + hex(faultAddress);
    } else if (vector == ADDRESS_ERROR) {
      return "address error: a jump to the odd address " + hex(faultAddress);
    } else if (vector >= TRAP_0 && vector < TRAP_0 + TRAPS) {
      return "TRAP #" + (vector - TRAP_0);
    }
    return NAMES.getOrDefault(vector, "exception " + vector);
  }

  static String hex(int address) {
    return String.format(Locale.ROOT, "$%08X", address);
  }

  private static Timing withoutBusCycles(String entry) {
    return Timing.of(entry).lessBusCycle().lessBusCycle().lessBusCycle();
  }
}
