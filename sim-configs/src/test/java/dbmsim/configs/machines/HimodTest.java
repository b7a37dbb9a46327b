package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.configs.Dbmsim;
import dbmsim.configs.run.Statistics;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.configs.testing.Vcd;
import dbmsim.core.query.Query;
import dbmsim.devices.microcode.Microprogram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HimodTest {
  @TempDir Path folder;

  private static Dbmsim example() {
    return Dbmsim.machine("himod")
        .workload(Golden.root().resolve("traces/himod-example/workload.yaml").toString());
  }

  private Dbmsim exampleWithBlankRoms() throws IOException {
    return example()
        .set(
            "backend.coder.rom",
            Files.writeString(folder.resolve("blank.hex"), "0000\n".repeat(5 * 16 * 64)));
  }

  @Test
  void thePapersExampleGivesItsRowsAndTheReferenceTrace() throws IOException {
    Dbmsim.Result result = example().trace("all").run(folder);
    assertThat(result.rows())
        .containsExactly(
            List.of("b", "d", "g", "a", "d", "c"), List.of("h", "d", "b", "a", "d", "c"));
    // All five at level 0, where e and g drop out; the three d at level 1.
    assertThat(result.statistics().value("dbcp0.tuples_read")).isEqualTo(8);
    Golden.check("traces/himod-example/trace.vcd", folder.resolve("trace.vcd"));
  }

  @Test
  void gtkWaveReadsTheReferenceTrace() throws Exception {
    Path reference = Golden.root().resolve("traces/himod-example/trace.vcd");
    OutsideTool.require("vcd2fst", "gtkwave").run(folder, reference, "trace.fst");
    Vcd theirs = Vcd.parse(OutsideTool.require("fst2vcd", "gtkwave").run(folder, "trace.fst"));
    assertThat(theirs.signals()).isEqualTo(Vcd.read(reference).signals());
  }

  @Test
  void blankRomsGiveTheCrossProductUnlessTheHostScreens() throws IOException {
    Dbmsim.Result unscreened = exampleWithBlankRoms().set("host.screening", false).run();
    assertThat(unscreened.rows()).hasSize(3 * 2);
    assertThat(unscreened.verified()).isFalse();
    Dbmsim.Result screened = exampleWithBlankRoms().run();
    assertThat(screened.verified()).isTrue();
    assertThat(screened.statistics().value("host.false_matches")).isEqualTo(4);
  }

  @Test
  void aChangedMicroprogramChangesTheResult() throws IOException {
    String forgetful = Microprogram.bundledSource().text().replace("unless no_next goto key", "");
    Dbmsim.Result result =
        example()
            .set("backend.microcode", Files.writeString(folder.resolve("my.ucode"), forgetful))
            .run();
    assertThat(result.rows()).isEmpty();
    assertThat(result.statistics().value("dbcp0.tuples_read")).isEqualTo(2);
  }

  @Test
  void everyTupleIsDroppedOrSentAndReadAtMostFiveTimes() {
    Statistics statistics =
        Dbmsim.machine("himod").workload("wisconsin-abprime").run().statistics();
    long dropped =
        IntStream.range(0, 5)
            .mapToLong(level -> statistics.value("dbcp0.level" + level + ".tuples_dropped"))
            .sum();
    assertThat(dropped).isEqualTo(9_000);
    assertThat(statistics.value("dbcp0.groups_sent")).isEqualTo(1_000);
    assertThat(statistics.value("dbcp0.tuples_read")).isAtMost(5 * 11_000);
  }

  @Test
  void partsOfALongKeyNeitherCancelNorCommute() {
    for (long seed = 0; seed < 5; seed++) {
      Query join = new RandomQueries(seed, RandomQueries.Keys.LONG).join();
      Trial.run("himod", join, "host.screening=false").check(seed);
    }
  }

  @Test
  void agreesWithSqliteOnRandomQueriesAndMachines() {
    long falseMatches = 0;
    for (long seed = 0; seed < 140; seed++) {
      Trial trial =
          Trial.run(
              "himod",
              new RandomQueries(seed)
                  .query(RandomQueries.Operator.SELECT, RandomQueries.Operator.JOIN),
              RandomMachines.himod(new Random(seed * 7919)));
      falseMatches += trial.check(seed).count("false_matches");
    }
    assertThat(falseMatches).isGreaterThan(0);
  }
}
