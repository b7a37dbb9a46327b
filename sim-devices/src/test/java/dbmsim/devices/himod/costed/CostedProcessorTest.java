package dbmsim.devices.himod.costed;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostedProcessorTest {
  private final Bench bench = new Bench();

  private void start(String name, Bus bus, Consumer<Cpu> code) {
    CostedProcessor processor = new CostedProcessor(bench.scope(name), bus);
    State working = processor.busy("working", "works");
    processor.start(
        cpu -> {
          cpu.doing(working);
          code.accept(cpu);
          return Routine.HALT;
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 28", "2, 40"})
  void instructionsTakeTheirTableTimesPlusWaitStates(int waitStates, long cycles) {
    Bus bus = bench.bus(waitStates, true);
    int at = bus.memory().allocate(16);
    bus.memory().write(at, 7);
    // Load 5, add 2, store 3, two copies 12, branch 6; six of their cycles go to memory.
    start(
        "cpu",
        bus,
        cpu -> {
          int word = cpu.load(at);
          cpu.execute(Instruction.REGISTER);
          cpu.store(at + 4, word + 1);
          cpu.copy(at, at + 8, 8);
          cpu.branch(true);
        });
    assertThat(bench.run()).isEqualTo(cycles);
    assertThat(bus.memory().read(at + 12)).isEqualTo(8);
    assertThat(bench.time("bus")).containsEntry("cpu", 6L * (2 + waitStates));
  }

  @Test
  void twoMastersTakeTurnsAndPayForEachGrant() {
    Bus bus = bench.bus(0, true);
    int at = bus.memory().allocate(4);
    Consumer<Cpu> twoStores =
        cpu -> {
          cpu.store(at, 1);
          cpu.store(at, 2);
        };
    start("a", bus, twoStores);
    start("b", bus, twoStores);
    // Both ask at 1. The bus goes to a at 1, b at 5, a (asking at 4) at 9, b (asking at 8) at 13.
    assertThat(bench.run()).isEqualTo(15);
    assertThat(bench.time("a")).containsExactly("working", 6L, "bus_wait", 5L, "idle", 4L);
    assertThat(bench.time("b")).containsExactly("working", 6L, "bus_wait", 9L);
    assertThat(bench.time("bus")).containsExactly("a", 4L, "b", 4L, "handover", 6L, "idle", 1L);
  }

  @Test
  void anInterruptTakes23ClocksAndItsFrameIsDropped() {
    start("cpu", bench.bus(0, true), Cpu::takeInterrupt);
    assertThat(bench.run()).isEqualTo(25);
  }

  @Test
  void followingNilIsABusError() {
    start("cpu", bench.bus(0, true), cpu -> cpu.load(Memory.NIL));
    assertThat(assertThrows(StalledException.class, bench::run))
        .hasMessageThat()
        .contains("$00000000 is outside");
  }

  @Test
  void fullMemoryNamesItsSetting() {
    Memory memory = bench.bus(0, true).memory();
    assertThat(assertThrows(ParameterException.class, () -> memory.allocate(1 << 20)).key())
        .isEqualTo("memory.size");
  }
}
