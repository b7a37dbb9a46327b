package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.configs.testing.RandomHostDisks.memory;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.testing.RandomHostDisks;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HimodDisksTest {
  private static final ImmutableList<Integer> KEY = ImmutableList.of(0);
  private static final int RECORD_BYTES = 100;

  /** A track of 40,000 bytes passes in a revolution of 200,000 cycles, so a byte takes 5. */
  private static final List<String> PLAIN_DISK =
      List.of(
          "data_starts=disk",
          "disks.count=1",
          "disks.geometry.rotation=6000 rpm",
          "disks.geometry.track=40000 B",
          "disks.geometry.rate=4 MB/s");

  private static final long REVOLUTION = 200_000;

  /** Records of 100 bytes, whose keys are given by the number of the row. */
  private static Query stored(String name, int rows, IntUnaryOperator key) {
    Relation relation =
        new Relation(
            Schema.builder()
                .add(name + "_key", ColumnType.INT, Integer.BYTES)
                .add(name + "_text", ColumnType.TEXT, RECORD_BYTES - Integer.BYTES)
                .build());
    for (int row = 0; row < rows; row++) {
      relation.add(List.of(Integer.toString(key.applyAsInt(row)), "row " + row % 7));
    }
    return new Query.Stored(name, relation);
  }

  private static Query join(Query source, Query target) {
    Schema.Builder schema = Schema.builder();
    source.schema().columns().forEach(column -> schema.add(column.name(), column));
    target.schema().columns().forEach(column -> schema.add(column.name(), column));
    return new Query.Join(source, target, KEY, KEY, schema.build());
  }

  private static List<String> with(List<String> settings, String... more) {
    return Stream.concat(settings.stream(), Stream.of(more)).toList();
  }

  private static Statistics run(Dbmsim machine) {
    Result result = machine.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  /**
   * The relation's start has just passed when the first command comes, so a revolution is lost.
   * Then its 400,000 bytes take 10 revolutions on one disk, or 5 on two, in 26 blocks.
   */
  @ParameterizedTest
  @CsvSource({"1, 11", "2, 6"})
  void blocksAreReadWithoutAPause(int disks, long revolutions) {
    Trial trial =
        Trial.run("himod", stored("a", 4000, row -> row), with(PLAIN_DISK, "disks.count=" + disks));

    assertThat(trial.check("scan").count("bytes_read")).isEqualTo(400_000);
    assertThat(trial.cycles() - revolutions * REVOLUTION).isIn(Range.closed(0L, 10_000L));
  }

  /** Packing the first block loses a revolution. The other 25 are ready in time. */
  @Test
  void blocksAreWrittenWithoutAPause() {
    List<String> settings = with(PLAIN_DISK, "data_starts=memory", "result_ends=disk");
    Trial trial = Trial.run("himod", stored("a", 4000, row -> row), settings);

    assertThat(trial.check("copy").count("bytes_written")).isEqualTo(400_000);
    assertThat(trial.cycles() - 11 * REVOLUTION).isIn(Range.closed(0L, 10_000L));
  }

  /**
   * The source ends at the index after 1 + 5 revolutions. The target's first command is then just
   * too late, so it ends after 1 + 5 more, and only its last block remains to be joined.
   */
  @Test
  void theHashJoinKeepsUpWithTheDisk() {
    Query query = join(stored("a", 2000, row -> row), stored("b", 2000, row -> 4 * row));
    long inMemory = Trial.run("himod-host", query).cycles();
    long fromDisk = Trial.run("himod-host", query, PLAIN_DISK).check("join").cycles();

    assertThat(fromDisk - 12 * REVOLUTION).isIn(Range.closed(0L, inMemory / 10));
  }

  @Test
  void theCoprocessorStartsWhenTheLoadEnds() {
    Dbmsim himod = Dbmsim.machine("himod").workload("sparse").set("scale", 0.2);
    Statistics inMemory = run(himod);
    Statistics fromDisk = run(himod.set("data_starts", "disk"));

    assertThat((double) fromDisk.phases().get("operate"))
        .isWithin(0.05 * inMemory.cycles())
        .of(inMemory.cycles());
    assertThat(fromDisk.phases().get("load")).isAtLeast(fromDisk.busyCycles("disk0"));
    assertThat(run(himod.set("result_ends", "disk")).phases()).containsEntry("load", 0L);
  }

  @Test
  void aSelectionThatLeavesLittleSparesThePartitioning() {
    Statistics run =
        run(
            Dbmsim.machine("himod-host")
                .workload("wisconsin-aselb")
                .set("scale", 0.3)
                .set("data_starts", "disk")
                .set("result_ends", "disk")
                .set("memory.size", "320 KiB"));

    assertThat(run.value("host.partitionings")).isEqualTo(0);
    assertThat(run.value("memory.used")).isAtMost(320 * 1024L);
  }

  @ParameterizedTest
  @CsvSource({
    "himod, 70",
    "himod-quad merge.processors=2, 140",
    "himod-software backend.buckets=16, 90",
    "himod-host, 70",
    "himod-host host.algorithm=sort-merge, 70",
    "himod-host host.algorithm=shin, 70"
  })
  void dataManyTimesLargerThanMemoryIsPartitioned(String machine, int kibibytes) {
    List<String> words = Splitter.on(' ').splitToList(machine);
    List<String> settings =
        new ArrayList<>(
            List.of("data_starts=disk", "result_ends=disk", "disks.count=2", memory(kibibytes)));
    settings.addAll(words.subList(1, words.size()));
    Query pairs = join(stored("a", 1500, row -> row / 2), stored("b", 1500, row -> row));
    Query query = new Query.Semijoin(pairs, stored("c", 700, row -> 2 * row), KEY, KEY);
    Trial trial = Trial.run(words.get(0), query, settings).check(machine);

    assertThat(trial.count("partitionings")).isAtLeast(2);
    assertThat(trial.count("tuples_partitioned")).isAtLeast(1500 + 1500 + 1500 + 700);
    assertThat(trial.count("tuples_spilled")).isGreaterThan(1000);
    assertThat(trial.notes()).contains("The result was written to 2 disks.");
  }

  @Test
  void aPartitionThatIsStillTooLargeIsDividedAgain() {
    Query query = new Query.Distinct(stored("a", 8000, row -> row / 40), KEY);
    Trial trial = Trial.run("himod", query, with(PLAIN_DISK, memory(70))).check("again");

    assertThat(trial.count("partitionings")).isGreaterThan(1);
    assertThat(trial.count("tuples_partitioned")).isGreaterThan(8000);
  }

  /** 100 tuples with one key on each side give 2 MB. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void oneGroupsResultMayBeLargerThanMemory(int mergers) {
    Query query = join(stored("a", 100, row -> 7), stored("b", 100, row -> 7));
    List<String> settings =
        with(PLAIN_DISK, "result_ends=disk", memory(156), "merge.processors=" + mergers);

    assertThat(Trial.run("himod", query, settings).check("one key").count("bytes_written"))
        .isEqualTo(2_000_000);
  }

  private static void assertRefused(Query query, String setting, String... words) {
    List<String> settings = with(PLAIN_DISK, memory(70), setting);
    BadInputException refusal =
        assertThrows(BadInputException.class, () -> Trial.run("himod", query, settings));
    Stream.of(words).forEach(word -> assertThat(refusal).hasMessageThat().contains(word));
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() {
    Query skewed = new Query.Distinct(stored("a", 2000, row -> row < 1000 ? 0 : row), KEY);
    Query large = stored("a", 2000, row -> row);

    assertRefused(skewed, "result_ends=disk", "memory.size", "the tuples with one key");
    assertRefused(large, "result_ends=memory", "memory.size", "set result_ends to disk");
    assertRefused(large, "disks.buffer=64B", "disks.buffer", "100 bytes");
    assertRefused(large, "host.model=costed", "data_starts", "costed host has no disks");
  }

  /** Seeks the least memory in which each query runs, so that every buffer and bound is tried. */
  @Test
  void agreesWithSqliteHoweverLittleMemoryIsLeft() {
    long partitionings = 0;
    long spilled = 0;
    for (long seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
      Query query = RandomHostDisks.largerQuery(seed);
      List<String> settings = RandomHostDisks.anyHimod(new Random(seed * 7919));
      for (int low = 64 << 10, high = 512 << 10; high - low > 4096; ) {
        int bytes = (low + high) / 2;
        try {
          Trial trial = Trial.run("himod", query, with(settings, "memory.size=" + bytes + " B"));
          partitionings += trial.check(seed).count("partitionings");
          spilled += trial.count("tuples_spilled");
          high = bytes;
        } catch (BadInputException refusal) {
          assertThat(refusal).hasMessageThat().contains("memory.size");
          low = bytes;
        }
      }
    }
    assertThat(partitionings).isGreaterThan(0);
    assertThat(spilled).isGreaterThan(0);
  }
}
