package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Range;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.RandomQueries;
import dbmsim.configs.testing.Trial;
import dbmsim.configs.testing.Vcd;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraceTest {
  @TempDir Path folder;

  private static Dbmsim grace(String workload) {
    return Dbmsim.machine("grace").workload(workload);
  }

  private static long sum(Statistics statistics, String suffix) {
    return statistics.values().keySet().stream()
        .filter(name -> name.endsWith(suffix))
        .mapToLong(statistics::value)
        .sum();
  }

  private static long operate(Dbmsim run) {
    Result result = run.run();
    assertThat(result.verified()).isTrue();
    return result.statistics().phases().get("operate");
  }

  @Test
  void twoBanksAndFourProcessorsGiveTheReferenceTrace() throws IOException {
    Path example = Golden.root().resolve("traces/grace-example");
    Result result =
        Dbmsim.machine(example.resolve("machine.yaml").toString())
            .workload(example.resolve("workload.yaml").toString())
            .trace("all", "*.bucket", "processor?.state", "memory?.state", "control.state")
            .run(folder);
    assertThat(result.verified()).isTrue();
    Golden.check("traces/grace-example/trace.vcd", folder.resolve("trace.vcd"));
    Vcd trace = Vcd.read(folder.resolve("trace.vcd"));
    for (String bank : List.of("memory0.bucket", "memory1.bucket")) {
      List<Integer> order =
          trace.signals().get(bank).values().stream()
              .map(BigInteger::intValue)
              .filter(bucket -> bucket > 0)
              .toList();
      assertThat(order).containsAtLeast(1, 2, 3, 4, 5, 6, 7, 8);
      assertThat(order).isInStrictOrder();
    }
  }

  @Test
  void aDiskReadsTrackAfterTrackAndLosesATurnAtEachCylinder() {
    // 208,000 bytes are four tracks and 18,096 bytes. Two heads make that three cylinders.
    Statistics statistics =
        grace("wisconsin-aselb")
            .set("scale", 0.1)
            .set("disks.count", 1)
            .set("disks.geometry.heads", 2)
            .set("query", "{select: {from: a, where: unique1 < 0}}")
            .run()
            .statistics();
    assertThat(statistics.cyclesIn("disk0", "seeking")).isEqualTo(2 * 60_000);
    assertThat(statistics.cyclesIn("disk0", "reading")).isEqualTo(4 * 316_507 + 120_640);
    // The order comes just after an index mark, so the fifth track starts after seven revolutions.
    // The control module then takes a cycle to notice.
    assertThat(statistics.cycles()).isEqualTo(2_333_334 + 120_640 + 1);
  }

  @Test
  void aSelectionAloneIsAllLoad() {
    Dbmsim selection =
        grace("wisconsin-aselb")
            .set("scale", 0.1)
            .set("query", "{select: {from: a, where: unique1 < 100}}");
    for (String place : List.of("memory", "disk")) {
      Statistics statistics = selection.set("result_ends", place).run().statistics();
      assertThat(statistics.phases()).containsExactly("load", statistics.cycles(), "operate", 0L);
    }
  }

  @Test
  void aThreeWayJoinHashesItsIntermediateResultOnTheWay() {
    Result result = grace("wisconsin-cselaselb").run();
    assertThat(result.rows()).hasSize(1_000);
    // Three selected operands, the intermediate result and the final one are each written once.
    assertThat(sum(result.statistics(), ".tuples_written")).isEqualTo(5_000);
    assertThat(sum(result.statistics(), ".tuples_sorted")).isEqualTo(4_000);
  }

  @Test
  void theDisksRemoveColumnsThatNothingNeeds() {
    Dbmsim narrow = grace("wisconsin-abprime").set("query", "{project: {from: a, columns: [ten]}}");
    Dbmsim wide = grace("wisconsin-abprime").set("query", "{duplicates: {from: a, on: ten}}");
    assertThat(20 * sum(narrow.run().statistics(), ".read_steps"))
        .isLessThan(sum(wide.run().statistics(), ".read_steps"));
  }

  @Test
  void moreBanksAndBufferLoopsShortenAJoin() {
    Dbmsim join = grace("wisconsin-abprime").set("scale", 2).set("tune_to_sorter", false);
    long four = operate(join);
    assertThat(operate(join.set("memory.modules", 1))).isGreaterThan(3 * four);
    assertThat(operate(join.set("memory.buffer_loops", false))).isGreaterThan(four * 3 / 2);
  }

  @Test
  void aTupleTakesAHashProcessorOneRecordTimeAndASorterTwoToThree() {
    Dbmsim join = grace("wisconsin-abprime").set("scale", 0.2).set("processors.count", 1);
    // 2,200 tuples of 208 bytes at 3 MB/s.
    double once = 2_200 * 208 * 20 / 3.0;
    Statistics hashed = join.set("processors.type", "hash").run().statistics();
    assertThat(hashed.busyCycles("processor0") / once).isIn(Range.closed(1.0, 1.1));
    assertThat(join.run().statistics().busyCycles("processor0") / once)
        .isIn(Range.closed(2.0, 3.0));
  }

  @Test
  void aUselessCoderCostsOnlyTime() throws IOException {
    Path blank = Files.writeString(folder.resolve("blank.hex"), "0\n".repeat(2 * 16 * 64));
    for (long seed = 0; seed < 14; seed++) {
      Trial.run(
              "grace",
              new RandomQueries(seed).query(),
              "memory.modules=1",
              "processors.sorter.stages=3",
              "hashing.coder.rom=" + blank)
          .check(seed);
    }
  }

  @Test
  void agreesWithSqliteOnRandomTreesAndTinyMachines() {
    Map<String, Long> remedies = new TreeMap<>();
    for (long seed = 0; seed < 200; seed++) {
      Trial trial =
          Trial.run(
                  "grace",
                  new RandomQueries(seed).query(),
                  RandomMachines.grace(new Random(seed * 7919)))
              .check(seed);
      String type = trial.count("tuples_hashed") > 0 ? "tables" : "sorters";
      for (String remedy :
          List.of("buckets_split", "buckets_in_blocks", "buckets_in_portions", "tuples_spilled")) {
        remedies.merge(remedy + " and " + type, Math.min(1, trial.count(remedy)), Long::sum);
      }
    }
    assertThat(remedies).hasSize(2 * 4);
    remedies.forEach(
        (remedy, runs) -> assertWithMessage("runs with %s", remedy).that(runs).isGreaterThan(5));
  }
}
