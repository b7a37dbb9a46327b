package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.OutsideTool;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.configs.testing.Vcd;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HimodTest {
  /** In a clock of 20 MHz. */
  private static final long NANOSECONDS = 50;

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
    Result result = example().trace("all").run(folder);
    assertThat(result.rows())
        .containsExactly(
            List.of("b", "d", "g", "a", "d", "c"), List.of("h", "d", "b", "a", "d", "c"));
    // All five at level 0, where e and g drop out; the three d at level 1.
    assertThat(result.statistics().value("dbcp0.tuples_read")).isEqualTo(8);
    Golden.check("traces/himod-example/trace.vcd", folder.resolve("trace.vcd"));
  }

  @Test
  void aDialogueTakesTheTimesOfItsBusCycles() throws IOException {
    // With a port of its own, the coprocessor never holds the host up.
    example().set("memory.ports", 2).trace("all").run(folder);
    Vcd trace = Vcd.read(folder.resolve("trace.vcd"));
    // The command takes 3 clocks and the response 5. Each of the two operands is read in 3 and
    // stored in 2, and then the response is read again.
    long fetch = firstTime(trace, "dbcp0.command", Commands.FETCH);
    assertThat(clocksOfChanges(trace, "bus.address", fetch, 18))
        .containsExactly(0L, 3L, 8L, 11L, 13L, 16L, 18L);
  }

  @Test
  void aConditionIsTestedInEighteenClocks() throws IOException {
    // The filter has no news until it has read all of these.
    Path many = Files.writeString(folder.resolve("many.csv"), "k\n" + "x\n".repeat(30));
    Dbmsim join = Dbmsim.machine("himod").join(many, many, "k");
    join.set("memory.ports", 2).set("host.wait", "poll").trace("all").run(folder);
    Vcd trace = Vcd.read(folder.resolve("trace.vcd"));
    // By now the loop that polls is in the cache. A cpBcc is 10 clocks, a write of 3 and a read of
    // 5, and the test for a group comes straight before the test for the end.
    long asked =
        trace
            .signals()
            .get("bus.data")
            .headMap(firstTime(trace, "dbcp0.irq", 1))
            .entrySet()
            .stream()
            .filter(change -> change.getValue().intValue() == Commands.FINISHED)
            .mapToLong(Map.Entry::getKey)
            .max()
            .orElseThrow();
    assertThat(clocksOfChanges(trace, "bus.address", asked - 18 * NANOSECONDS, 18))
        .containsExactly(0L, 3L, 18L);
  }

  private static long firstTime(Vcd trace, String signal, int value) {
    return trace.signals().get(signal).entrySet().stream()
        .filter(change -> change.getValue().intValue() == value)
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  private static List<Long> clocksOfChanges(Vcd trace, String signal, long from, int clocks) {
    return trace
        .signals()
        .get(signal)
        .subMap(from, from + clocks * NANOSECONDS + 1)
        .keySet()
        .stream()
        .map(time -> (time - from) / NANOSECONDS)
        .toList();
  }

  @Test
  void resultsThatOutgrowMemoryAreAnErrorOfItsSize() throws IOException {
    Path same = Files.writeString(folder.resolve("same.csv"), "k\n" + "x\n".repeat(100));
    Dbmsim join = Dbmsim.machine("himod-parallel").join(same, same, "k");
    long used = join.run().statistics().value("memory.used");
    // Ten thousand tuples, each of a link and at least one word.
    assertThat(used).isGreaterThan(10_000 * 8L);
    // No memory answers in the first 4 KiB.
    long needed = used + 4096;
    assertThat(join.set("memory.size", needed + " B").run().verified()).isTrue();
    assertThat(
            assertThrows(BadInputException.class, join.set("memory.size", needed - 4 + " B")::run))
        .hasMessageThat()
        .containsMatch("memory.size.*the relations and results need more than");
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
    Result unscreened = exampleWithBlankRoms().set("host.screening", false).run();
    assertThat(unscreened.rows()).hasSize(3 * 2);
    assertThat(unscreened.verified()).isFalse();
    Result screened = exampleWithBlankRoms().run();
    assertThat(screened.verified()).isTrue();
    assertThat(screened.statistics().value("host.false_matches")).isEqualTo(4);
  }

  @Test
  void aChangedMicroprogramChangesTheResult() throws IOException {
    String forgetful = Microprogram.bundledSource().text().replace("unless no_next goto key", "");
    Result result =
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

  @ParameterizedTest
  @ValueSource(strings = {"nested-loop", "sort-merge", "hash", "shin"})
  void theHostAloneAgreesWithSqlite(String algorithm) {
    for (long seed = 0; seed < 70; seed++) {
      Trial.run(
              "himod-host",
              new RandomQueries(seed).query(),
              "host.algorithm=" + algorithm,
              "host.model=" + (seed % 3 == 0 ? "costed" : "executed"),
              "backend.buckets=" + (2 << seed % 8),
              "backend.hashings=" + (1 + seed % 5))
          .check(seed);
    }
  }

  @Test
  void theCostedHashJoinOfOnePairTakesItsInstructionsTimes() throws IOException {
    Path one = Files.writeString(folder.resolve("one.csv"), "k\nx\n");
    Statistics statistics =
        Dbmsim.machine("himod-host")
            .set("host.model", "costed")
            .join(one, one, "k")
            .run()
            .statistics();
    // A tuple: loop 8, link 5, key 6, NULL test 6, fold 6, address 52, slot 8.
    long hashed = 91;
    // Clearing 8 slots 34; entering 6 + 29; probing 4 + 6 + 16 + 3 + 6; ends of lists 12; finish 8.
    assertThat(statistics.cyclesIn("host", "hashing"))
        .isEqualTo(2 * hashed + 34 + 35 + 35 + 12 + 8);
  }

  @Test
  void redundancyCheckingDropsLoneTuplesInTheCoprocessor() {
    Result result =
        Dbmsim.machine("himod")
            .workload("wisconsin-abprime")
            .set("scale", 0.1)
            .set("query", "{duplicates: {from: a, on: unique1}}")
            .run();
    assertThat(result.rows()).isEmpty();
    assertThat(result.statistics().value("dbcp0.groups_sent")).isEqualTo(0);
  }

  @Test
  void theNotesSayWhatRanWhere() {
    Query query = Workload.load("wisconsin-aselb", Setting.parseAll(List.of("scale=0.01"))).query();
    assertThat(Trial.run("himod", query).notes())
        .containsExactly(
            "select ran on the host.",
            "join ran on the coprocessor, with the host building the results.");
  }

  @Test
  void agreesWithSqliteOnRandomQueriesAndMachines() {
    long falseMatches = 0;
    for (long seed = 0; seed < 140; seed++) {
      Trial trial =
          Trial.run(
              "himod",
              new RandomQueries(seed).query(),
              RandomMachines.himod(new Random(seed * 7919)));
      falseMatches += trial.check(seed).count("false_matches");
    }
    assertThat(falseMatches).isGreaterThan(0);
  }
}
