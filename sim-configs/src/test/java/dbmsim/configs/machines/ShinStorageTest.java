package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.core.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ShinStorageTest {
  private static final Dbmsim ABPRIME =
      Dbmsim.machine("shin-storage")
          .workload("wisconsin-abprime")
          .set("scale", 0.05)
          .set("host.model", "executed");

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

  /** The models share their coders, so each tuple must take the same way through both. */
  @ParameterizedTest
  @CsvSource({"wisconsin-cselaselb, 0.05, 2048", "skewed, 0.02, 256", "names, 0.05, 128"})
  void theFirmwareSplitsAndFiltersAsTheCostedRoutinesDo(String workload, double scale, int memory) {
    Dbmsim machine =
        Dbmsim.machine("shin-storage")
            .workload(workload)
            .set("scale", scale)
            .set("hafs.memory", memory + " B")
            .set("hafs.subsets", 3);
    Result executed = machine.set("host.model", "executed").run();
    Statistics costed = machine.set("host.model", "costed").run().statistics();

    assertThat(executed.verified()).isTrue();
    assertThat(costed.value("haf0.buffers.splits")).isGreaterThan(0);
    for (int n = 0; n < 4; n++) {
      for (String count :
          List.of(
              "tuples_sent",
              "loads_filtered",
              "oversize_subsets",
              "buffers.splits",
              "buffers.tuples",
              "buffers.subsets_dropped",
              "subset_disk.bytes_read")) {
        String name = "haf" + n + "." + count;
        assertWithMessage(name)
            .that(executed.statistics().value(name))
            .isEqualTo(costed.value(name));
      }
    }
  }

  /** Each inbox holds one tuple, and the subset disks keep their owners from emptying them. */
  @Test
  void hafsThatSendToEachOtherWithFullInboxesGoOn() {
    Result result =
        ABPRIME.set("hafs.count", 2).set("hafs.buffer", "208 B").set("hafs.memory", "4 KiB").run();

    assertThat(result.verified()).isTrue();
    assertThat(result.statistics().cyclesIn("exchange", "room_wait")).isGreaterThan(0);
  }

  @Test
  void aFullSubsetDiskIsNamed() {
    Dbmsim small =
        ABPRIME.set("hafs.memory", "1 KiB").set("disk.heads", 1).set("disk.cylinders", 3);
    assertThat(assertThrows(BadInputException.class, small::run))
        .hasMessageThat()
        .containsMatch("disk.cylinders.*subset files");
  }

  @Test
  void aRecordWiderThanABufferModuleIsRefused() {
    assertThat(assertThrows(BadInputException.class, ABPRIME.set("hafs.buffer", "64 B")::run))
        .hasMessageThat()
        .containsMatch("hafs.buffer.*need more than the 64 B");
  }
}
