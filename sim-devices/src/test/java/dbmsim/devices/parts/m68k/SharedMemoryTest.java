package dbmsim.devices.parts.m68k;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.devices.Bench;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the processor sees of others, and they of it. */
class SharedMemoryTest {
  /** MOVEQ #0,D0; again: MOVE.L D0,D1; ADDQ.L #1,D1; CAS.L D0,D1,(A0); BNE again. */
  private static final String BY_CAS = "7000 2200 5281 0ED0 0040 66F6";

  /** again: TAS 4(A0); BNE again; ADDQ.L #1,(A0); CLR.B 4(A0). */
  private static final String BY_TAS = "4AE8 0004 66FA 5290 4228 0004";

  private final Board board = new Board(1);

  @Test
  void theDataCacheIsStaleUntilCleared() {
    // MOVE.L (A0),D1; TRAP #1; MOVE.L (A0),D2; MOVEC D0,CACR; MOVE.L (A0),D3
    Mc68030 cpu = board.start("2210 4E41 2410 4E7B 0002 2610");
    cpu.setRegister(0, 0x3911);
    board.memory.write(Board.DATA, 5);
    cpu.onTrap(1, () -> board.memory.write(Board.DATA, 6));
    board.bench.run();
    assertThat(List.of(cpu.register(1), cpu.register(2), cpu.register(3)))
        .isEqualTo(List.of(5, 5, 6));
    assertThat(board.bench.count("cpu.data_cache_hits")).isEqualTo(1);
    assertThat(board.bench.count("cpu.data_cache_misses")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"0x3111, 1", "0x3119, 2"})
  void changedCodeRunsOnlyOnceTheInstructionCacheIsCleared(int cacr, int result) {
    // again: MOVEQ #1,D1; MOVE.W #$7202,again; MOVEC D0,CACR; DBRA D7,again
    Mc68030 cpu = board.start("7201 31FC 7202 1000 4E7B 0002 51CF FFF2");
    cpu.setRegister(0, cacr);
    cpu.setRegister(7, 1);
    board.bench.run();
    assertThat(cpu.register(1)).isEqualTo(result);
  }

  @Test
  void eachWordOfABurstIsReadInItsOwnCycle() {
    Mc68030 cpu = board.start("2028 0008 2228 0004"); // MOVE.L 8(A0),D0; MOVE.L 4(A0),D1
    List<Long> addresses = new ArrayList<>();
    for (int cycle = 0; board.bench.kernel.runUntil(cycle + 1); cycle++) {
      long address = board.bench.signalAt("bus.address", cycle);
      if (address >= Board.DATA && !addresses.contains(address)) {
        addresses.add(address);
        board.memory.write(Board.DATA + 4, addresses.size());
      }
    }
    assertThat(addresses).containsExactly(0x4008L, 0x400CL, 0x4000L, 0x4004L).inOrder();
    assertThat(cpu.register(1)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 3", "false, 1", "false, 3"})
  void lockedCyclesLoseNoIncrement(boolean byCas, int ports) {
    List<Bus> buses = new ArrayList<>(List.of(board.bus));
    while (buses.size() < ports) {
      BusParameters parameters = new BusParameters(Bench.cycles(2), true);
      buses.add(
          new Bus(
              board.bench.scope("bus" + buses.size()), parameters, board.memory, 2 * buses.size()));
    }
    for (int n = 0; n < 4; n++) {
      Mc68030 cpu =
          board.start(
              "cpu" + n,
              buses.get(n % ports),
              Board.CODE,
              (byCas ? BY_CAS : BY_TAS) + " 51CF FFF2");
      cpu.core().dataCache.setControl(byCas ? Cache.ENABLE : 0, 0);
      cpu.setRegister(7, 199);
    }
    assertThat(board.bench.kernel.runUntil(1_000_000)).isFalse();
    assertThat(board.memory.read(Board.DATA)).isEqualTo(800);
    assertThat(board.bench.time("cpu0")).containsKey("bus_wait");
  }

  @Test
  void theProcessorServesACoprocessorsPrimitives() {
    // Busy; 4 bytes in; 4 bytes out; release. Then true.
    Queue<Integer> answers = new ArrayDeque<>(List.of(0xA400, 0x9504, 0xB104, 77, 0x0900, 0x0801));
    List<List<Integer>> written = new ArrayList<>();
    board.bus.attach(
        new CoprocessorInterface() {
          @Override
          public boolean isSelected(int functionCode, int address) {
            return address >> 13 == CoprocessorInterface.address(1, 0) >> 13;
          }

          @Override
          public int read(int register) {
            return answers.remove();
          }

          @Override
          public void write(int register, int value) {
            written.add(List.of(register, value));
          }
        });
    board.memory.write(Board.DATA, 55);
    board.start("F218 0123 F285 0004 4AFC"); // cpGEN (A0)+; cpBcc 5 over an ILLEGAL
    board.bench.run();
    assertThat(written)
        .containsExactly(
            List.of(0x0A, 0x123), List.of(0x0A, 0x123), List.of(0x10, 55), List.of(0x0E, 5))
        .inOrder();
    assertThat(board.memory.read(Board.DATA + 4)).isEqualTo(77);
  }
}
