package dbmsim.devices.parts.m68k;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times worked by hand from the manual's tables. */
class InstructionTimingTest {
  /** ADD.L -(A1),D1; AND.L D1,([A2]); MOVE.L (A6),(8,A1); TAS (A3)+. */
  private static final String EXAMPLE = "D2A1 C3B2 0151 2356 0008 4ADB";

  private static final int SERVED_TRAP = 12;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MOVE.L D0,D1                       | 2200           | 0 | 2
          MOVE.L (A0),D0: 3 + 2              | 2010           | 0 | 5
          the same, and 3 wait states        | 2010           | 3 | 8
          MOVE.L 2(A0),D0: 4 + 2, two cycles | 2028 0002      | 1 | 10
          MOVE.L (A0)+,(A1)+: 3 + 4 - 1      | 22D8           | 0 | 6
          a write of 3 + 3 hides all of LEA  | 2080 43D0      | 3 | 6
          but nothing of a head of 0         | 2080 4E71      | 3 | 8
          ADDI.L to D0: 4 + 2                | 0680 0000 0001 | 0 | 6
          MULU.L D1,D0: 2 + 44               | 4C01 0000      | 0 | 46
          MOVEM.L to 3: 2 + 8 + 12 + 3 * 2   | 4CD0 0007      | 4 | 28
          MOVEM.L of 3: 2 + 4 + 6 + 8 + 2    | 48D0 0007      | 4 | 22
          BFEXTU of 5 bytes: 2 + 18          | E9D0 0100      | 0 | 20
          MOVEQ 33; LSL.L D1,D0: 2 + 8       | 7221 E3A8      | 0 | 10
          MOVEQ 0; BNE.S not taken: 2 + 4    | 7000 6602      | 0 | 6
          """)
  void takesItsCacheCase(String what, String code, int waitStates, long clocks) {
    assertThat(clocks(code, waitStates, false)).isEqualTo(clocks);
  }

  @Test
  void theManualsExampleTakes40Clocks() {
    assertThat(clocks(EXAMPLE + " 4483", 0, false)).isEqualTo(40); // NEG.L D3 at its end
  }

  @Test
  void hitsInTheDataCacheShortenTheExample() {
    assertThat(clocks(EXAMPLE, 0, true)).isEqualTo(37);
    // Two wait states for each of two writes and the pointer, and for both cycles of TAS.
    assertThat(clocks(EXAMPLE, 2, true)).isEqualTo(37 + 5 * 2);
  }

  @Test
  void codeOutsideTheCacheTakesItsNoCacheCaseAndTheWaitStatesOfItsFetches() {
    Board board = new Board(2);
    Mc68030 cpu = board.start("2080 2200 2200 2200"); // MOVE.L D0,(A0); MOVE.L D0,D1 three times
    cpu.core().instructionCache.reset();
    List<Long> ends = new ArrayList<>();
    cpu.onTrap(
        15,
        () -> {
          ends.add(board.bench.kernel.now());
          cpu.halt();
        });
    board.bench.run();
    // The store takes 4 + 2 + 2, the moves 2, 2 + 2 and 2. The TRAP's own fetch begins then.
    assertThat(ends).containsExactly(16L);
  }

  /** The clocks of the code's second run, when it is in the cache. */
  private static long clocks(String code, int waitStates, boolean operandsHit) {
    Board board = new Board(waitStates);
    Mc68030 cpu = board.start("4E41 " + code + " 4E42 4EF8 1000");
    Core core = cpu.core();
    int pointer = Board.DATA + 0x80;
    board.memory.write(pointer, Board.DATA + 0x40);
    core.dataCache.setControl(operandsHit ? Cache.ENABLE : 0, 0);
    List<Long> marks = new ArrayList<>();
    cpu.onTrap(
        1,
        () -> {
          for (int n = Board.A0; n < Registers.SP; n++) {
            cpu.setRegister(n, n == Board.A0 + 2 ? pointer : Board.DATA + 16 * (n - Board.A0));
          }
          // Another line takes the pointer's place, so that it misses.
          core.dataCache.fill(pointer + 0x100, 0);
          marks.add(core.time.end());
        });
    cpu.onTrap(
        2,
        () -> {
          marks.add(core.time.end() - SERVED_TRAP);
          if (marks.size() == 4) {
            cpu.halt();
          }
        });
    board.bench.run();
    return marks.get(3) - marks.get(2);
  }
}
