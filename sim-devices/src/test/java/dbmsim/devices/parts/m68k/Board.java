package dbmsim.devices.parts.m68k;

import com.google.common.base.Splitter;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.m68k.program.Program;

/** A memory with a bus, for processors that run code assembled by hand. TRAP #15 halts them. */
final class Board {
  static final int A0 = 8;
  static final int CODE = 0x1000;
  static final int HANDLER = 0x2000;
  static final int DATA = 0x4000;
  static final int STACK = 0x8000;

  final Bench bench = new Bench();
  final Bus bus;
  final Memory memory;

  Board(int waitStates) {
    bus = bench.bus(waitStates, true);
    memory = bus.memory();
    memory.open(0, STACK);
  }

  /** Starts a processor, with its caches on and A0 pointing at the data. */
  Mc68030 start(String code) {
    return start("cpu", bus, CODE, code);
  }

  Mc68030 start(String name, Bus on, int address, String code) {
    Mc68030 cpu = new Mc68030(bench.scope(name), on, load(address, code + " 4E4F"));
    cpu.onTrap(15, cpu::halt);
    cpu.setRegister(A0, DATA);
    cpu.setRegister(Registers.SP, STACK);
    cpu.start(address);
    cpu.enableCaches();
    return cpu;
  }

  void handle(int vector, String code) {
    memory.write(Memory.WORD * vector, load(HANDLER, code).entry());
  }

  private Program load(int address, String code) {
    int[] words =
        Splitter.on(' ').splitToStream(code).mapToInt(word -> Integer.parseInt(word, 16)).toArray();
    Program program = Program.ofWords("test", address, words);
    program.loadInto(memory);
    return program;
  }
}
