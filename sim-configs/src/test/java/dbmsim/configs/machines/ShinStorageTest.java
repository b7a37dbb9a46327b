package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.core.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ShinStorageTest {
  private static final Dbmsim ABPRIME =
      Dbmsim.machine("shin-storage")
          .workload("wisconsin-abprime")
          .set("scale", 0.05)
          .set("host.model", "executed");
  private static final Dbmsim SIEVING = ABPRIME.set("hafs.bit_filter", true);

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

  /** 450 of the 500 targets have no partner, and 50 sources set few of the 65,536 bits. */
  @Test
  void theBitArraysDropTargetsBeforeTheyFillLocalMemory() {
    Result result = ABPRIME.set("hafs.memory", "16 KiB").set("hafs.bit_filter", true).run();

    assertThat(result.verified()).isTrue();
    assertThat(ofAllHafs(result, "targets_dropped")).isIn(Range.closed(445L, 450L));
    assertThat(ofAllHafs(result, "buffers.splits")).isEqualTo(0);
  }

  @Test
  void aSmallBitArrayFillsUp() {
    Result result = SIEVING.set("hafs.bit_filter_size", "4 B").run();

    // Each of 32 bits stays clear with a chance of (31/32)^50, which is 0.2.
    assertThat(result.verified()).isTrue();
    assertThat(ofAllHafs(result, "targets_dropped")).isIn(Range.closed(20L, 170L));
  }

  /**
   * Three arrays go to HAF 0 and three come back. Each is two pieces of 4 + 4,096 bytes, and at 100
   * kB/s a byte takes 200 cycles.
   */
  @Test
  void theTargetWaitsUntilTheArraysHaveCrossedTheExchangeBus() {
    Dbmsim slow = SIEVING.set("exchange.rate", "100 kB/s").set("hafs.buffer", "4 KiB");
    Statistics run = slow.set("relations.bprime.rows", 0).run().statistics();
    int ends = 4 * 3 * 4;

    assertThat(run.value("exchange.bytes")).isEqualTo(6 * 2 * 4100 + ends);
    assertThat(run.cyclesIn("exchange", "carrying")).isEqualTo((6 * 2 * 4100 + ends) * 200);
    // The last HAF has its bits when all have crossed, and then reads 125 tuples at 3 MB/s.
    assertThat(run.cycles()).isGreaterThan(6 * 2 * 4100 * 200 + 125 * 208 * 20 / 3);
    assertThat(run.value("haf3.targets_dropped")).isEqualTo(125);
  }

  /**
   * The 50 rows of 416 bytes each cross the channel with a tag, and each HAF gets a command and an
   * end and sends an end. At 2 MB/s a byte takes 10 cycles, on the channel as under a head.
   */
  @Test
  void aResultThatEndsOnDiskCrossesTheChannelAndIsWritten() {
    Dbmsim machine =
        ABPRIME.set("channel.rate", "2 MB/s").set("disk.rate", "2 MB/s").set("disk.track", "32 kB");
    Statistics kept = machine.run().statistics();
    Result result = machine.set("result_ends", "disk").run();
    Statistics stored = result.statistics();
    long crossing = (50 * (4 + 416) + 4 * 3 * 4) * 10;

    assertThat(result.verified()).isTrue();
    assertThat(stored.cyclesIn("channel", "carrying") - kept.cyclesIn("channel", "carrying"))
        .isEqualTo(crossing);
    assertThat(stored.value("haf1.disk.bytes_written")).isEqualTo(13 * 416);
    assertThat(stored.value("haf2.disk.bytes_written")).isEqualTo(12 * 416);
    assertThat(stored.cyclesIn("haf2.disk", "writing")).isEqualTo(12 * 416 * 10);
    assertThat(stored.cycles()).isGreaterThan(kept.cycles() + crossing + 12 * 416 * 10);
  }

  @Test
  void aResultWiderThanABufferModuleIsStoredInPieces() {
    Result result = ABPRIME.set("hafs.buffer", "300 B").set("result_ends", "disk").run();

    assertThat(result.verified()).isTrue();
    assertThat(ofAllHafs(result, "disk.bytes_written")).isEqualTo(50 * 416);
  }

  /** A HAF's relations take up to 28,704 of the 30,000 bytes, and its share of the result 5,408. */
  @Test
  void aResultThatTheDisksCannotHoldIsRefused() {
    Dbmsim small = ABPRIME.set("disk", "{heads: 1, cylinders: 3, track: 10 kB}");

    assertThat(small.run().verified()).isTrue();
    assertThat(assertThrows(BadInputException.class, small.set("result_ends", "disk")::run))
        .hasMessageThat()
        .contains("disk.cylinders");
  }

  @ParameterizedTest
  @CsvSource({"hafs.bit_filter, true", "result_ends, disk"})
  void theCostedModelRefusesWhatItLacks(String key, String value) {
    Dbmsim costed = ABPRIME.set("host.model", "costed").set(key, value);

    assertThat(assertThrows(BadInputException.class, costed::run))
        .hasMessageThat()
        .containsMatch(key + ": .*needs host.model: executed");
  }

  private static long ofAllHafs(Result result, String name) {
    return IntStream.range(0, 4)
        .mapToLong(n -> result.statistics().value("haf" + n + "." + name))
        .sum();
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
