package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HashClassesTest {
  /** A byte takes 1 cycle on the bus and 20 in the comparators, which set the pace. */
  private static Dbmsim slowCells(String machine) {
    return Dbmsim.machine(machine)
        .set("cells.rate", "1 MB/s")
        .set("cells.broadcast_rate", "20 MB/s")
        .set("memory.field", "20 MHz");
  }

  /** Joins 100 tuples with 1,000, each of 208 bytes. */
  private static Dbmsim join(Dbmsim machine) {
    return machine.workload("wisconsin-abprime").set("scale", 0.1);
  }

  /** A CSV file with a key of 200 bytes for each letter. */
  private static String column(String letters) {
    return letters
        .chars()
        .mapToObj(letter -> Character.toString(letter).repeat(200))
        .collect(Collectors.joining("\n", "k\n", "\n"));
  }

  private static Statistics run(Dbmsim run) {
    Result result = run.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  private static long sum(Statistics statistics, String suffix) {
    return statistics.values().keySet().stream()
        .filter(name -> name.endsWith(suffix))
        .mapToLong(statistics::value)
        .sum();
  }

  @Test
  void cellularBroadcastsEverySourceAndComparesEveryPair() {
    Statistics run = run(join(slowCells("cellular")));

    // Eight comparators take 100 sources in 13 rounds, and in each a cell passes 250 targets.
    assertThat(run.value("broadcaster.rounds")).isEqualTo(13);
    assertThat(sum(run, ".comparisons")).isEqualTo(100 * 1_000);
    assertThat(run.cyclesIn("broadcaster", "broadcasting")).isEqualTo(100 * 208);
    // Starting on the byte clock adds less than one tuple's time in all.
    assertThat(run.cyclesIn("cell3", "comparing") / (208 * 20)).isEqualTo(13 * 250);
  }

  @Test
  void aTrackTakesWholeTurnsOfTheMinorLoops() {
    Statistics run =
        run(
            join(Dbmsim.machine("cellular"))
                .set("memory.modules", 1)
                .set("memory.chips", 4)
                .set("memory.buffer_length", 4096));

    // One group shifts out 1,000 pages of 416 steps: 202.6 turns of 2,053 steps. The wait for the
    // first page and the detector bring that to 203 or 204, at 200 cycles a step.
    assertThat(run.cyclesIn("cell0", "comparing"))
        .isAnyOf(13 * 203 * 2_053 * 200L, 13 * 204 * 2_053 * 200L);
    assertThat(run.value("memory0.read_steps")).isEqualTo((100 + 13 * 1_000) * 416);
  }

  @Test
  void theLargestSubBucketSetsThePace(@TempDir Path folder) throws IOException {
    // One disk deals the targets to two banks in turn: three of a's four go to one bank, and three
    // of b's to the other. So each cell has four tuples, but two rounds take the time of six.
    Files.writeString(folder.resolve("s.csv"), column("ab"));
    Files.writeString(folder.resolve("t.csv"), column("abababba"));
    Path workload =
        Files.writeString(
            folder.resolve("w.yaml"),
            "relations: {s: {file: s.csv}, t: {file: t.csv}}\n"
                + "query: {join: {source: s, target: t, on: k}}");
    Statistics run =
        run(
            slowCells("intra-bucket")
                .workload(workload.toString())
                .set("disks.count", 1)
                .set("memory.modules", 2)
                .set("memory.loop_length", 16)
                .set("hashing.buckets", 256)
                .set("cells.rate", "1 kB/s"));

    long tuple = 200 * 20_000;
    assertThat(run.value("broadcaster.rounds")).isEqualTo(2);
    assertThat(sum(run, ".comparisons")).isEqualTo(8);
    for (String cell : List.of("cell0", "cell1")) {
      assertThat(run.value(cell + ".largest_sub_bucket")).isEqualTo(3);
      assertThat(run.cyclesIn(cell, "comparing") / tuple).isEqualTo(4);
      assertThat((double) run.cyclesIn(cell, "peer_wait") / tuple).isWithin(0.05).of(2);
    }
    assertThat(run.cyclesIn("broadcaster", "cell_wait") / tuple).isEqualTo(6);
  }

  @Test
  void oneKeyOverflowsItsBankAndOneProcessorSortsIt() {
    // 64 tuples of 208 bytes with one key, and four banks of 20 pages.
    Statistics run =
        run(
            Dbmsim.machine("converging")
                .workload("wisconsin-abprime")
                .set("relations.a.rows", 128)
                .set("query", "{duplicates: {from: {select: {from: a, where: two = 0}}, on: two}}")
                .set("memory.chips", 4)
                .set("memory.loop_length", 20)
                .set("processors.sorter.stages", 6)
                .set("processors.sorter.rate", "1 MB/s"));

    assertThat(sum(run, ".tuples_overflowed")).isEqualTo(64 - 20);
    List<String> working =
        IntStream.range(0, 8)
            .mapToObj(n -> "processor" + n)
            .filter(name -> run.value(name + ".tuples_sorted") > 0)
            .toList();
    assertThat(working).hasSize(1);
    // Todd's sorter takes 2n + log2 n - 1 record times.
    assertThat(run.busyCycles(working.get(0)) / (208 * 20)).isEqualTo(2 * 64 + 6 - 1);
  }

  @Test
  void hashingDividesTheUniprocessorsComparisonsByTheBuckets() {
    for (int buckets : List.of(4, 32)) {
      Statistics run = run(join(Dbmsim.machine("uniprocessor")).set("hashing.buckets", buckets));
      // Each pair of the 1,000 keys meets once if it shares a bucket. A key's second tuple, of
      // which
      // there are 100, goes about half way along its chain.
      double expected = (1_000 * 999 / 2.0 + 100 * 1_000 / 2.0) / buckets;
      assertThat((double) run.value("processor0.comparisons"))
          .isWithin(0.2 * expected)
          .of(expected);
    }
  }

  @Test
  void aProcessorOfConvergingReadsOnlyItsOwnBank() {
    Statistics run = run(Dbmsim.machine("converging").workload("skewed").set("scale", 0.1));

    assertThat(sum(run, ".tuples_overflowed")).isEqualTo(0);
    for (int bank = 0; bank < 4; bank++) {
      assertThat(run.value("memory" + bank + ".tuples_read"))
          .isEqualTo(
              run.value("processor" + bank + ".tuples_sorted")
                  + run.value("processor" + (bank + 4) + ".tuples_sorted"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cellular|aggregate|{aggregate: {from: a, by: [ten], compute: {n: count}}}",
        "intra-bucket|duplicates|{distinct: {from: {duplicates: {from: a, on: ten}}, on: two}}",
        "cellular|divide|{divide: {dividend: a, divisor: {project: {from: a, columns: [two]}}}}"
      })
  void cellsRefuseWhatTheyCannotRunByName(String machine, String operator, String query) {
    Dbmsim run = join(Dbmsim.machine(machine)).set("query", query);

    assertThat(assertThrows(BadInputException.class, run::run))
        .hasMessageThat()
        .contains(machine + " cannot run " + operator + ",");
  }

  @ParameterizedTest
  @CsvSource({
    "converging, tuples_overflowed buckets_split buckets_in_blocks buckets_in_portions"
        + " tuples_spilled",
    "intra-bucket, buckets_split buckets_in_blocks buckets_in_portions tuples_spilled",
    "cellular, buckets_in_blocks buckets_in_portions tuples_spilled"
  })
  void theRandomMachinesExceedEveryCapacity(String machine, String remedies) {
    Set<String> unused = new TreeSet<>(Splitter.on(' ').splitToList(remedies));
    for (long seed = 1000; seed < 1080 && !unused.isEmpty(); seed++) {
      Random random = new Random(seed * 7919);
      Trial trial =
          Trial.run(
                  machine,
                  new RandomQueries(seed)
                      .query(RandomQueries.Operator.JOIN, RandomQueries.Operator.DISTINCT),
                  machine.equals("converging")
                      ? RandomMachines.converging(random)
                      : RandomMachines.cells(random))
              .check(seed);
      unused.removeIf(remedy -> trial.count(remedy) > 0);
    }
    assertThat(unused).isEmpty();
  }
}
