package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Range;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.plan.Planner;
import dbmsim.core.plan.Step;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.conventional.Algorithm;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.conventional.Formulas;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConventionalTest {
  private static final long PAGE = 340_000;
  private static final long HASH = 5_000;
  private static final long COMPARE = 5_000;
  private static final long MOVE = 2_000;
  private static final long ENTER = 10_000;

  /** Joins relations of 100-byte records that all have one key, on pages of 200 bytes. */
  private static Dbmsim oneKey(String algorithm, int rowsA, int rowsB) {
    return Dbmsim.machine("conventional")
        .workload("bratbergsengen-even")
        .set("algorithm", algorithm)
        .set("workspace.pages", 2)
        .set("workspace.page_size", "200 B")
        .set("relations.a.rows", rowsA)
        .set("relations.a.keys", 1)
        .set("relations.b.rows", rowsB)
        .set("relations.b.keys", 1);
  }

  private static Statistics run(Dbmsim run) {
    Result result = run.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  @Test
  void nestedLoopReadsBOnceForEachWorkspaceOfA() {
    // A is 3 pages, held as 4 and 2 records. B is 4 pages. Each of 48 results fills a page.
    Statistics statistics = run(oneKey("nested-loop", 6, 8));
    assertThat(statistics.cycles())
        .isEqualTo((3 + 2 * 4 + 48) * PAGE + 6 * ENTER + 2 * 8 * HASH + 48 * (COMPARE + MOVE));
    assertThat(statistics.value("workspace.peak_pages")).isEqualTo(4);
    assertThat(statistics.phases().get("load")).isEqualTo(0);
  }

  @Test
  void sortMergeWritesEachOperandAndReadsItBack() {
    // Each page is read, written and read. Comparisons: one to sort each operand, one to match,
    // and one to find each operand's second record. Moves: 8 to sort, 2 to hold, 4 results.
    assertThat(run(oneKey("sort-merge", 2, 2)).cycles())
        .isEqualTo((2 * 3 + 4) * PAGE + 5 * COMPARE + 14 * MOVE);
  }

  @Test
  void aMergeJoinGoesBackForEachPortionOfALargeKey() {
    // One page holds two of A's five records, so B is passed three times.
    Statistics statistics = run(oneKey("sort-merge", 5, 7));
    assertThat(statistics.rows()).isEqualTo(35);
    assertThat(statistics.value("software.rewinds")).isEqualTo(2);
  }

  @Test
  void sevenRunsMergeByTheTreeOfFigureTwo() {
    // Seven runs of 3 pages and w(3,7) = 13/7: 21 pages of runs and 39 merged. No id repeats.
    Statistics statistics =
        run(
            oneKey("sort-merge", 42, 0)
                .set("workspace.pages", 3)
                .set("query", "{duplicates: {from: a, on: id}}"));
    assertThat(statistics.value("software.runs")).isEqualTo(7);
    assertThat(statistics.value("disk.pages_written")).isEqualTo(21 + 39);
  }

  @Test
  void oneKeyIsSplitOnceAndThenJoinedInPasses() {
    Statistics statistics = run(oneKey("partition-hash", 6, 8));
    assertThat(statistics.cycles())
        .isEqualTo(run(oneKey("nested-loop", 6, 8)).cycles() + 2 * 7 * PAGE + 14 * (HASH + MOVE));
    assertThat(statistics.value("software.partitions_of_one_key")).isEqualTo(1);
  }

  @Test
  void doubleBufferingHidesAllButTheLastPagesWork() {
    Dbmsim scan = oneKey("auto", 8, 0).set("query", "{select: {from: a, where: key < 0}}");
    assertThat(run(scan).cycles()).isEqualTo(4 * PAGE + 8 * COMPARE);
    assertThat(run(scan.set("double_buffering", true)).cycles()).isEqualTo(4 * PAGE + 2 * COMPARE);
  }

  @Test
  void aRealDiskLosesATurnAtEachPageUnlessItReadsAhead() {
    // At 3 MB/s, 800 bytes pass in 5,334 cycles. Three revolutions are 1,000,000.
    Dbmsim scan =
        oneKey("auto", 8, 0)
            .set("query", "{select: {from: a, where: key < 0}}")
            .set("disk.model", "geometry");
    assertThat(run(scan).cycles()).isEqualTo(1_000_000 + 5_334 + 2 * COMPARE);
    assertThat(run(scan.set("double_buffering", true).set("costs.compare", "0 ms")).cycles())
        .isEqualTo(5_334);
  }

  @Test
  void disksTransferAtOnceIfEachHasABuffer() {
    // Both disks deliver a page, and then another. Pages 2 and 3 are ordered as the two records of
    // pages 0 and 1 are done with, so the last arrives 4 comparisons late, and has 2 of its own.
    Dbmsim scan =
        oneKey("auto", 8, 0)
            .set("query", "{select: {from: a, where: key < 0}}")
            .set("disk.count", 2);
    Statistics statistics = run(scan);
    assertThat(statistics.cycles()).isEqualTo(2 * PAGE + (4 + 2) * COMPARE);
    assertThat(statistics.value("disk0.pages_read")).isEqualTo(2);
    assertThat(statistics.value("disk1.pages_read")).isEqualTo(2);
    assertThat(run(scan.set("double_buffering", true)).cycles()).isEqualTo(2 * PAGE + 4 * COMPARE);
    assertThat(run(scan.set("buffer_pages", 1)).cycles()).isEqualTo(4 * PAGE + 8 * COMPARE);
  }

  @Test
  void disksWriteAtOnce() {
    // A page of A, a page of B, and then the 4 pages of the result, each to its own disk.
    Dbmsim join = oneKey("nested-loop", 2, 2).set("disk.count", 4).set("double_buffering", true);
    assertThat(run(join).cycles())
        .isEqualTo(3 * PAGE + 2 * ENTER + 2 * HASH + 4 * (COMPARE + MOVE));
  }

  @ParameterizedTest
  @CsvSource({"1", "4"})
  void anAmpleMachineReadsEachOperandOnceNearTheDisksRate(int disks) {
    Statistics statistics =
        run(
            Dbmsim.machine("conventional")
                .workload("bratbergsengen-even")
                .set("disk.model", "geometry")
                .set("disk.count", disks)
                .set("double_buffering", true)
                .set("workspace.page_size", "47476 B")
                .set("workspace.pages", 70)
                .set("costs.preset", "mc68030")
                .set("clock", "100 MHz")
                .set("result_ends", "memory"));
    // Each operand is 68 tracks. The disks pass a track a revolution, 60 times a second.
    assertThat(total(statistics, "pages_read")).isEqualTo(2 * 68);
    assertThat(total(statistics, "pages_written")).isEqualTo(0);
    assertThat(2 * 68 / 60.0 / disks / statistics.seconds()).isIn(Range.closed(0.85, 1.0));
  }

  private static long total(Statistics statistics, String name) {
    return Maps.filterKeys(statistics.values(), key -> key.endsWith("." + name)).values().stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  @Test
  void aResultInMemoryTakesNoTransfersAndMustFit() {
    Dbmsim join = oneKey("nested-loop", 2, 2).set("result_ends", "memory");
    Statistics statistics = run(join.set("result_memory", "800 B"));
    assertThat(statistics.cycles())
        .isEqualTo(2 * PAGE + 2 * ENTER + 2 * HASH + 4 * (COMPARE + MOVE));
    assertThat(statistics.value("software.result_bytes")).isEqualTo(800);
    assertThat(assertThrows(BadInputException.class, join.set("result_memory", "799 B")::run))
        .hasMessageThat()
        .containsMatch("result_memory.*more than 799 B");
  }

  @Test
  void movesAndEntriesCostByWidth() {
    // Two entries of 100 bytes, and four results of 200.
    Dbmsim join = oneKey("nested-loop", 2, 2);
    assertThat(run(join.set("costs.move_per_byte", "1.5 cycles")).cycles())
        .isEqualTo(run(join).cycles() + 2 * 150 + 4 * 300);
  }

  @Test
  void aLargePartitionSavesASplit() {
    // A is 2 workspaces. A second pass over B's 4 pages is cheaper than writing and reading all 8.
    assertThat(run(oneKey("partition-hash", 8, 8).set("large_partitions", true)).cycles())
        .isEqualTo((4 + 2 * 4 + 64) * PAGE + 8 * ENTER + 2 * 8 * HASH + 64 * (COMPARE + MOVE));
  }

  @ParameterizedTest
  @CsvSource({
    "SORT_MERGE, sort_filters, 3200, 3200, 4",
    "SORT_MERGE, sort_filters, 600, 5400, 16",
    "PARTITION_HASH, large_partitions, 3200, 3200, 2",
    "PARTITION_HASH, large_partitions, 3200, 3200, 4",
    "PARTITION_HASH, large_partitions, 1000, 9000, 3"
  })
  void aSwitchGainsWhatItsFormulaSays(
      Algorithm method, String key, int rowsA, int rowsB, int pages) {
    Dbmsim join =
        Dbmsim.machine("conventional")
            .workload("bratbergsengen-even")
            .set("algorithm", method.text())
            .set("workspace.pages", pages)
            .set("relations.a.rows", rowsA)
            .set("relations.b.rows", rowsB);
    Statistics with = run(join.set(key, true));
    double expected =
        formula(method, rowsA, rowsB, with.rows(), key + "=true", "workspace.pages=" + pages);
    assertThat(with.seconds() / expected).isWithin(0.15).of(1);
    assertThat(with.seconds()).isLessThan(run(join).seconds());
  }

  @Test
  void recordsMaySpanPagesButMustFitTheWorkspace() {
    Dbmsim join = oneKey("sort-merge", 5, 5).set("workspace.page_size", "32 B");
    assertThat(run(join.set("workspace.pages", 5)).rows()).isEqualTo(25);
    assertThat(assertThrows(BadInputException.class, () -> join.set("workspace.pages", 4).run()))
        .hasMessageThat()
        .containsMatch("workspace.pages.*100 bytes.*at least 5 pages");
  }

  @ParameterizedTest
  @CsvSource({
    "600, nested-loop: one pass",
    "1200, nested-loop: the formulas",
    "6000, partition-hash-filter: the formulas"
  })
  void autoSaysWhatItPicked(int rows, String picked) {
    Relation relation = new Relation(Schema.builder().add("key", ColumnType.TEXT, 100).build());
    IntStream.range(0, rows).forEach(row -> relation.add(List.of("k" + row)));
    Query stored = new Query.Stored("a", relation);
    Column key = relation.schema().column(0);
    Query join =
        new Query.Join(
            stored,
            stored,
            ImmutableList.of(0),
            ImmutableList.of(0),
            Schema.builder().add("a", key).add("b", key).build());
    assertThat(Iterables.getOnlyElement(Trial.run("conventional", join, "algorithm=auto").notes()))
        .startsWith("Operator 1 (join) ran by " + picked);
  }

  private static double formula(
      Algorithm method, long rowsA, long rowsB, long results, String... settings) {
    return new Formulas(
            (ConventionalDesign)
                MachineSpec.load("conventional", Setting.parseAll(List.of(settings))).design())
        .join(
            method,
            new Formulas.Table(rowsA, 100),
            new Formulas.Table(rowsB, 100),
            new Formulas.Table(results, 200));
  }

  @Test
  void theFormulasGiveHandWorkedTimes() {
    // 1,024 records are 25 pages and two workspaces; a pass over them takes 0.425 s.
    assertThat(formula(Algorithm.NESTED_LOOP, 1024, 1024, 0))
        .isWithin(1e-9)
        .of(0.425 + 0.512 + 2 * (0.425 + 0.512));
    assertThat(formula(Algorithm.PARTITION_HASH, 1024, 1024, 0))
        .isWithin(1e-9)
        .of(6 * 0.425 + 2048 * 0.00035 + 0.512 + 0.256);
    // log2(655.36) = 9.356 comparisons in the initial sort, 4 in the merge and 1 in the join.
    assertThat(formula(Algorithm.SORT_MERGE, 1024, 1024, 0))
        .isWithin(1e-3)
        .of(10 * 0.425 + 2048 * (14.356 * 0.00025 + 0.0002));
    // The filter passes 1 - exp(-1/64) = 0.0155 of B.
    assertThat(formula(Algorithm.PARTITION_HASH_FILTER, 1024, 1024, 0))
        .isWithin(1e-3)
        .of(4 * 0.425 + 0.512 + 0.1024 + 0.512 + 0.0155 * (2 * 0.425 + 0.1024 + 0.256));
  }

  @ParameterizedTest
  @CsvSource({"even, 32000, 32000", "uneven, 6400, 57600"})
  void simulatedTimesAreNearTheFormulas(String operands, long rowsA, long rowsB) {
    for (Algorithm method : EnumSet.complementOf(EnumSet.of(Algorithm.AUTO))) {
      Statistics statistics =
          run(
              Dbmsim.machine("conventional")
                  .workload("bratbergsengen-" + operands)
                  .set("algorithm", method.text()));
      double expected = formula(method, rowsA, rowsB, statistics.rows());
      assertWithMessage("%s", method).that(statistics.seconds() / expected).isWithin(0.15).of(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nested-loop, records_spilled passes",
    "sort-merge, merge_stages rewinds",
    "partition-hash, split_stages partitions_overflowed partitions_of_one_key records_spilled",
    "partition-hash-filter, split_stages records_filtered"
  })
  void agreesWithSqliteInTheLeastWorkspace(String algorithm, String paths) {
    List<Trial> trials =
        LongStream.range(100, 150)
            .mapToObj(seed -> inLeastWorkspace(algorithm, seed).check(seed))
            .toList();
    for (String path : Splitter.on(' ').split(paths)) {
      assertWithMessage("runs in which %s exceeds 1", path)
          .that(trials.stream().filter(trial -> trial.count(path) > 1).count())
          .isAtLeast(2);
    }
  }

  private static Trial inLeastWorkspace(String algorithm, long seed) {
    Query query = new RandomQueries(seed).query();
    int pageSize = Math.max(16, widestRecord(Planner.plan(query, true)));
    return Trial.run(
        "conventional",
        query,
        "algorithm=" + algorithm,
        "workspace.pages=2",
        "workspace.page_size=" + pageSize + " B",
        "disk.count=" + (1 + seed % 3),
        "sort_filters=" + (seed % 4 < 2),
        "large_partitions=" + (seed % 5 == 0),
        "double_buffering=" + (seed % 2 == 0));
  }

  /** The most bytes that an operand's record or a group's state takes. */
  private static int widestRecord(Step step) {
    int widest = step instanceof Step.Fold fold ? fold.rule().stateBytes() : 0;
    for (Step input : step.inputs()) {
      widest = Math.max(widest, widestRecord(input));
      widest = Math.max(widest, step instanceof Step.Streaming ? 0 : input.schema().width());
    }
    return widest;
  }

  @Test
  void randomMachinesHaveRoomForRandomQueries() {
    for (long seed = 0; seed < 3000; seed++) {
      assertThat(widestRecord(Planner.plan(new RandomQueries(seed).query(), true))).isAtMost(252);
    }
  }
}
