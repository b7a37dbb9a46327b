package dbmsim.devices.parts.m68k;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExceptionsTest {
  private final Board board = new Board(0);
  private final InterruptLine line = new InterruptLine();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TRAP #3              | 4E43                | 35 | 8  | 0x2700 | 0x1002 | 0
          ILLEGAL              | 4AFC                | 4  | 8  | 0x2700 | 0x1000 | 0
          line A               | A000                | 10 | 8  | 0x2700 | 0x1000 | 0
          no coprocessor       | F210 0000           | 11 | 8  | 0x2700 | 0x1000 | 0
          DIVU by zero         | 80C1                | 5  | 12 | 0x2700 | 0x1002 | 2
          CHK of -1            | 70FF 4181           | 6  | 12 | 0x2708 | 0x1004 | 2
          TRAPT.W              | 50FA 0000           | 7  | 12 | 0x2700 | 0x1004 | 2
          STOP in user mode    | 46FC 0000 4E72 2700 | 8  | 8  | 0x0000 | 0x1004 | 0
          a traced NOP         | 46FC A700 4E71      | 9  | 12 | 0xA700 | 0x1006 | 2
          a read of nothing    | 4A38 9000           | 2  | 32 | 0x2700 | 0x1000 | 10
          a jump to odd        | 4EF8 1001           | 3  | 32 | 0x2700 | 0x1001 | 10
          """)
  void stacksItsFrame(String what, String code, int vector, int bytes, int sr, int pc, int format) {
    board.handle(vector, "4E4F");
    Mc68030 cpu = board.start(code);
    board.bench.run();
    int frame = cpu.register(Registers.SP);
    assertThat(frame).isEqualTo(Board.STACK - bytes);
    assertThat(board.memory.readBytes(frame, 2)).isEqualTo(sr);
    assertThat(board.memory.readBytes(frame + 2, 4)).isEqualTo(pc);
    assertThat(board.memory.readBytes(frame + 6, 2)).isEqualTo(format << 12 | 4 * vector);
  }

  @Test
  void withoutAHandlerTheRunEndsWithTheLastInstructions() {
    board.start("7005 80C1");
    String message = assertThrows(StalledException.class, board.bench::run).getMessage();
    assertThat(message).contains("at $00001002 of test: division by zero");
    assertThat(message).containsMatch("(?s)00001000 .*moveq.*00001002 .*divu");
  }

  @Test
  void aFrameThatCannotBeStackedEndsTheRun() {
    board.handle(2, "4E4F");
    board.start("9FCF 2F00"); // SUBA.L SP,SP; MOVE.L D0,-(SP)
    assertThat(assertThrows(StalledException.class, board.bench::run))
        .hasMessageThat()
        .contains("a write to $FFFFFFFC, and no memory");
  }

  /** The second status has the master bit, so the interrupt stacks two frames. */
  @ParameterizedTest
  @CsvSource({"2200", "3200"})
  void anInterruptWakesStopAndRteGoesOn(String status) {
    board.handle(70, "40C1 4E41 4E73"); // MOVE SR,D1; TRAP #1; RTE
    Mc68030 cpu =
        board.start("4E7B 8803 4E72 " + status + " 40C2"); // MOVEC A0,MSP; STOP; MOVE SR,D2
    cpu.connect(line, 3, 70);
    cpu.onTrap(1, () -> line.set(false));
    board.bench.run();
    assertThat(cpu.isHalted()).isFalse();
    line.set(true);
    board.bench.run();
    assertThat(cpu.isHalted()).isTrue();
    assertThat(cpu.register(1)).isEqualTo(0x2300);
    assertThat(cpu.register(2)).isEqualTo(Integer.parseInt(status, 16));
    assertThat(cpu.core().registers.stackPointer(Registers.Stack.INTERRUPT)).isEqualTo(Board.STACK);
    assertThat(cpu.core().registers.stackPointer(Registers.Stack.MASTER)).isEqualTo(Board.DATA);
  }

  @ParameterizedTest
  @CsvSource({"6, 0", "7, 1"})
  void onlyLevel7PassesTheMaskAndOnlyOnce(int level, int taken) {
    board.handle(70, "5281 4E73"); // ADDQ.L #1,D1; RTE
    Mc68030 cpu = board.start("4E71 4E71");
    cpu.connect(line, level, 70);
    line.set(true);
    board.bench.run();
    assertThat(cpu.register(1)).isEqualTo(taken);
  }
}
