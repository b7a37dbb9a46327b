package dbmsim.configs.papers.claims;

import com.google.common.primitives.Ints;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Simulation;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusParameters;
import dbmsim.devices.parts.m68k.Mc68030;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.program.Program;

/** Runs the loops that were timed on an Amiga 4000 with a 25 MHz MC68030. */
final class Mc68030Measures {
  /** Wait states. They are not published, so each is fitted to one loop. */
  private static final int BOARD_RAM = 3;

  private static final int CHIP_RAM = 1;

  private static final int ROUNDS = 4096;
  private static final int TRAP_0_VECTOR = 0x80;
  private static final int CODE = 0x1000;
  private static final int STACK = 0x8000;
  private static final int DATA = 0x10000;
  private static final int D7 = 7;
  private static final int A0 = 8;
  private static final int SP = 15;

  /** The words before every loop. A0 points at the RTS, unless the loop walks through data. */
  private static final int[] ROUTINES = {0x4E75, 0x4E73}; // RTS; RTE

  private Mc68030Measures() {}

  static void addTo(Measures measures) {
    measures.add("mc68030.registers.empty", () -> clocks(BOARD_RAM, DATA));
    // MOVE.W D2,D0
    measures.add("mc68030.registers.move", () -> clocks(BOARD_RAM, DATA, 0x3002));
    // MULU.W #$5555,D5
    measures.add("mc68030.registers.multiply", () -> clocks(BOARD_RAM, DATA, 0xCAFC, 0x5555));
    // MOVE.L (A0),D0; LEA 16(A0),A0
    measures.add("mc68030.memory.read", () -> clocks(BOARD_RAM, DATA, 0x2010, 0x41E8, 16));
    // MOVE.L D1,(A0); LEA 16(A0),A0
    measures.add("mc68030.memory.write", () -> clocks(BOARD_RAM, DATA, 0x2081, 0x41E8, 16));
    // MOVEM.L D0-D6/A0-A3,-(SP); MOVEM.L (SP)+,D0-D6/A0-A3
    measures.add(
        "mc68030.memory.movem", () -> clocks(BOARD_RAM, DATA, 0x48E7, 0xFEF0, 0x4CDF, 0x0F7F));
    // BSR.S to the RTS
    measures.add("mc68030.calls.bsr", () -> clocks(CHIP_RAM, CODE, 0x61FA));
    // JSR (A0)
    measures.add("mc68030.calls.jsr", () -> clocks(CHIP_RAM, CODE, 0x4E90));
    // TRAP #0
    measures.add("mc68030.trap", () -> clocks(BOARD_RAM, DATA, 0x4E40));
  }

  /** The clocks of one round of {@code body} and a DBRA, with both caches on. */
  private static double clocks(int waitStates, int a0, int... body) {
    // DBRA D7 to the body; TRAP #15
    int[] ending = {0x51CF, -Short.BYTES * (body.length + 1), 0x4E4F};
    Program program = Program.ofWords("loop", CODE, Ints.concat(ROUTINES, body, ending));
    Simulation simulation = new Simulation(Frequency.of(25, Unit.MHZ));
    Memory memory = new Memory(simulation.scope("memory"), Size.of(1, Unit.MIB));
    memory.open(0, DATA + 16 * ROUNDS);
    memory.write(TRAP_0_VECTOR, CODE + Short.BYTES);
    program.loadInto(memory);
    BusParameters bursts = new BusParameters(Delay.of(0, Unit.CYCLES), true);
    Bus bus = new Bus(simulation.scope("bus"), bursts, memory, waitStates);
    Mc68030 processor = new Mc68030(simulation.scope("cpu"), bus, program);
    processor.onTrap(15, processor::halt);
    processor.setRegister(D7, ROUNDS - 1);
    processor.setRegister(A0, a0);
    processor.setRegister(SP, STACK);
    processor.start(CODE + Short.BYTES * ROUTINES.length);
    processor.enableCaches();
    simulation.kernel().runUntil(Kernel.NEVER);
    return (double) simulation.kernel().now() / ROUNDS;
  }
}
