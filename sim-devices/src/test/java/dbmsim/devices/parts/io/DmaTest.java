package dbmsim.devices.parts.io;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.StalledException;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.m68k.Bus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A word takes 2 cycles and its wait states, and passing the bus to another master takes 2. */
final class DmaTest {
  private static final int[] WORDS = IntStream.rangeClosed(1, 12).toArray();

  private final Bench bench = new Bench();
  private final List<Long> ends = new ArrayList<>();

  private Dma engine(String name, Bus bus) {
    return new Dma(bench.kernel, name, bus, words -> ends.add(bench.kernel.now()));
  }

  @Test
  void aWordIsWrittenInItsOwnBusCycle() {
    Bus bus = bench.bus(1, true);
    int address = bus.memory().allocate(48);
    engine("dma", bus).start(Dma.Direction.TO_MEMORY, address, WORDS, 0, 12);

    // The cycles of words 1 to 3 begin at 0, 3 and 6.
    bench.kernel.runUntil(6);
    assertThat(bus.memory().read(address + 4)).isEqualTo(2);
    assertThat(bus.memory().read(address + 8)).isEqualTo(0);
    assertThat(bench.run()).isEqualTo(12 * 3);
    assertThat(bench.count("bus.writes")).isEqualTo(12);
  }

  @Test
  void twoEnginesTakeTurnsOfEightWords() {
    Bus bus = bench.bus(0, true);
    int address = bus.memory().allocate(48);
    int[] copy = new int[12];
    engine("writer", bus).start(Dma.Direction.TO_MEMORY, address, WORDS, 0, 12);
    engine("reader", bus).start(Dma.Direction.FROM_MEMORY, address, copy, 0, 12);
    bench.run();

    assertThat(ends).containsExactly(16L + 2 + 16 + 2 + 8, 44L + 2 + 8).inOrder();
    assertThat(copy).isEqualTo(WORDS);
  }

  @Test
  void anAddressWithoutMemoryEndsTheRun() {
    engine("dma", bench.bus(0, true)).start(Dma.Direction.TO_MEMORY, 0, WORDS, 0, 1);
    assertThat(assertThrows(StalledException.class, bench::run))
        .hasMessageThat()
        .startsWith("dma was given a bad address at cycle 0");
  }
}
