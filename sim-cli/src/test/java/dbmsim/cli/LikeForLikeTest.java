package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dbmsim.cli.Invocation.dbmsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a comparison holds equal, and what it says of the rest. */
final class LikeForLikeTest {
  @TempDir Path folder;

  @Test
  void theBundledStudyHoldsDisksMemoryAndEndsEqual() throws IOException {
    String out =
        dbmsim("compare", "like-for-like", "--set", "scale=0.1", "--out", folder).expect(0).out();

    assertThat(out).containsMatch("What differs\n +machine +disks +processors\n");
    assertThat(results()).hasSize(10);
    for (CSVRecord row : results()) {
      long rate = row.get("machine").endsWith("1 disk") ? 3_000_000 : 12_000_000;
      assertThat(number(row, "disk_rate")).isEqualTo((double) rate);
      assertWithMessage(row.get("machine"))
          .that(number(row, "memory_bytes"))
          .isWithin(128)
          .of(88.0 * 47_476);
      assertThat(List.of(row.get("data_starts"), row.get("result_ends")))
          .containsExactly("disk", "disk");
      // 1,100 tuples of 208 bytes.
      assertThat(number(row, "floor_seconds")).isWithin(1e-9).of(228_800.0 / rate);
      assertThat(number(row, "seconds")).isGreaterThan(number(row, "floor_seconds"));
    }
  }

  @Test
  void aHostsMemoryIsPaidForAndItsHeadStartNamed() throws IOException {
    String out =
        dbmsim(
                "compare",
                "conventional",
                "himod",
                "--workload",
                "wisconsin-abprime",
                "--out",
                folder)
            .expect(0)
            .out();

    assertThat(out)
        .containsMatch("himod +none +2150 MB +1 MC68030, 1 DBCP +in memory +in memory\n");
    CSVRecord himod = results().get(1);
    assertThat(himod.get("floor_seconds")).isEmpty();
    assertThat(number(himod, "ram_bits")).isGreaterThan(11_000.0 * 208 * Byte.SIZE);
    assertThat(number(himod, "total_cost")).isGreaterThan(number(results().get(0), "total_cost"));
  }

  @Test
  void whatDiffersNamesOnlyTheVariedKeysThatChangeIt() {
    String out =
        dbmsim(
                "compare",
                "conventional",
                "--vary",
                "disk.count=1,2",
                "--vary",
                "scale=0.01,0.02",
                "--out",
                folder)
            .expect(0)
            .out();

    assertThat(out)
        .containsMatch(
            "What differs\n"
                + " +machine +disk.count +disks +memory\n"
                + " +conventional +1 +1, .*\n"
                + " +conventional +2 +2, .*\n\n");
  }

  @Test
  void aLargePageTakesLongerThanTheSmallOne() throws IOException {
    dbmsim(
            "compare",
            "conventional",
            "--vary",
            "workspace.page_size=4KiB,4MiB",
            "--set",
            "scale=0.05",
            "--out",
            folder)
        .expect(0);

    // A page of each operand and one of the result, at 17 ms and 0.5 us for each further byte.
    double page = 0.017 + ((4 << 20) - 4096) * 0.5e-6;
    assertThat(number(results().get(1), "seconds")).isWithin(0.2).of(3 * page);
    assertThat(number(results().get(0), "disk_rate")).isWithin(1).of(4096 / 0.017);
  }

  private List<CSVRecord> results() throws IOException {
    try (var in = Files.newBufferedReader(folder.resolve("results.csv"))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(in).getRecords();
    }
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
