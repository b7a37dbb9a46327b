package dbmsim.devices.parts.m68k.bare;

import dbmsim.core.StalledException;
import dbmsim.core.model.Simulation;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Mc68030;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * An MC68030 and its memory, running one program.
 *
 * <p>Memory answers at the program's segments and at a stack, which is at the top. TRAP #0 gives
 * Linux's {@code exit} and {@code write}, so that the same file runs under an emulator of Linux.
 * Their service takes no simulated time.
 */
public final class BareComputer {
  /** Where the program's standard output and standard error go. */
  public record Streams(Consumer<byte[]> out, Consumer<byte[]> err) {}

  private static final int EXIT = 1;
  private static final int WRITE = 4;
  private static final int EXIT_GROUP = 247;
  private static final int EBADF = 9;
  private static final int EFAULT = 14;
  private static final int A7 = 15;

  /** Linux's usual limit. */
  private static final int STACK_BYTES = 8 << 20;

  private static final int LEAST_STACK_BYTES = 4096;

  /** Zeros above the stack, which read as no arguments and no environment. */
  private static final int ARGUMENT_BYTES = 32;

  private static final int PIECE_BYTES = 1 << 16;

  private final Memory memory;
  private final Mc68030 processor;
  private final Streams streams;
  private OptionalInt status = OptionalInt.empty();

  /** Loads the program and starts it, with both caches on. */
  public BareComputer(Simulation simulation, BareDesign design, Program program, Streams streams) {
    this.streams = streams;
    memory = new Memory(simulation.scope("memory"), design.memory().size());
    Bus bus = new Bus(simulation.scope("bus"), design.bus(), memory, design.memory().waitStates());
    processor = new Mc68030(simulation.scope("host"), bus, program);
    program.loadInto(memory);
    int top = (int) (design.memory().size().bytes() - 1) & -ARGUMENT_BYTES;
    // Where the program leaves too little room, this asks for more memory than there is.
    int end = Math.max(top, program.end() + LEAST_STACK_BYTES);
    memory.open(Math.max(program.end(), top - STACK_BYTES), end);
    processor.setRegister(A7, top - ARGUMENT_BYTES);
    processor.onTrap(0, this::systemCall);
    processor.start(program.entry());
    processor.enableCaches();
  }

  /** What the program gave to {@code exit}, once it has. */
  public OptionalInt status() {
    return status;
  }

  /** The error for a program that is stopped from outside, which says where it was. */
  public StalledException stop(String cause) {
    return processor.crash(cause);
  }

  private void systemCall() {
    int number = processor.register(0);
    int first = processor.register(1);
    switch (number) {
      case EXIT, EXIT_GROUP -> {
        status = OptionalInt.of(first & 0xff);
        processor.halt();
      }
      case WRITE ->
          processor.setRegister(0, write(first, processor.register(2), processor.register(3)));
      default ->
          throw stop(
              "TRAP #0 asks for system call "
                  + number
                  + ", but there are only exit (1) and write (4)");
    }
  }

  /** Gives the bytes written or, as Linux does, an error's number negated. */
  private int write(int descriptor, int address, int length) {
    if (descriptor != 1 && descriptor != 2) {
      return -EBADF;
    }
    for (int n = 0; n != length; n++) {
      if (length < 0 || !memory.answers(address + n)) {
        return -EFAULT;
      }
    }
    for (long done = 0; done < length; done += PIECE_BYTES) {
      byte[] piece = new byte[(int) Math.min(PIECE_BYTES, length - done)];
      memory.read(address + (int) done, piece, 0, piece.length);
      (descriptor == 1 ? streams.out() : streams.err()).accept(piece);
    }
    return length;
  }
}
