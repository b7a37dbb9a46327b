package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ShinStorageTest {
  private static final Dbmsim ABPRIME =
      Dbmsim.machine("shin-storage").workload("wisconsin-abprime").set("scale", 0.05);

  @ParameterizedTest
  @CsvSource({"1048576, 0, 0", "16384, 1, 1", "1024, 2, 40"})
  void onlyWantedTuplesReachTheHostAndLocalMemoryHolds(
      int memory, int leastSplits, int mostSplits) {
    Result result = ABPRIME.set("hafs.memory", memory + " B").run();
    Statistics run = result.statistics();
    assertThat(result.verified()).isTrue();
    // Each key is in one source tuple and one target tuple.
    assertThat(run.value("host.tuples_received")).isEqualTo(2 * run.rows());
    assertThat(run.value("host.false_matches")).isEqualTo(0);
    for (int n = 0; n < 4; n++) {
      assertThat(run.value("haf" + n + ".memory.peak")).isAtMost(memory);
      assertThat(run.value("haf" + n + ".buffers.splits")).isAtLeast(leastSplits);
      assertThat(run.value("haf" + n + ".buffers.splits")).isAtMost(mostSplits);
    }
  }

  @Test
  void aRecordWiderThanABufferModuleIsRefused() {
    assertThat(assertThrows(BadInputException.class, ABPRIME.set("hafs.buffer", "64 B")::run))
        .hasMessageThat()
        .containsMatch("hafs.buffer.*need more than the 64 B");
  }
}
