package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.configs.testing.RandomHostDisks.memory;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.configs.testing.RandomHostDisks;
import dbmsim.configs.testing.RandomSqlAlgebra;
import dbmsim.configs.testing.Thorough;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.StepTally;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Condition;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.query.Slice;
import dbmsim.core.query.SortKey;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The firmware's sorts, joins and aggregates where memory runs out, and its tallies. */
final class FirmwareOperatorsTest {
  private static final int KEY = 0;
  private static final int ROW = 1;
  private static final int AMOUNT = 2;
  private static final int COLUMNS = 4;

  /** Records of 200 bytes: a key, the row's number, a decimal that may be NULL, and a text. */
  private static Query stored(int rows, IntUnaryOperator key) {
    Relation relation =
        new Relation(
            Schema.builder()
                .add("key", ColumnType.INT, Integer.BYTES)
                .add("row", ColumnType.INT, Integer.BYTES)
                .add("amount", ColumnType.DECIMAL, 12)
                .add("text", ColumnType.TEXT, 180)
                .build());
    Random random = new Random(rows);
    for (int row = 0; row < rows; row++) {
      BigDecimal amount = BigDecimal.valueOf(random.nextInt(200_000) - 50_000, random.nextInt(4));
      relation.add(
          List.of(
              Integer.toString(key.applyAsInt(row)),
              Integer.toString(row),
              row % 11 == 0 ? "" : amount.stripTrailingZeros().toPlainString(),
              "text " + row % 7));
    }
    return new Query.Stored("r" + rows, relation);
  }

  private static Query sorted(Query from, Slice slice) {
    return new Query.Sort(from, ImmutableList.of(new SortKey(AMOUNT, true, false)), slice);
  }

  private static Condition below(int column, int number) {
    return new Condition.CompareNumber(column, Comparison.LESS, BigDecimal.valueOf(number));
  }

  private static Query join(
      JoinKind kind, Query source, Query target, boolean hasKey, Optional<Condition> where) {
    Schema.Builder pair = Schema.builder();
    source.schema().columns().forEach(column -> pair.add("s." + column.name(), column));
    target.schema().columns().forEach(column -> pair.add("t." + column.name(), column));
    ImmutableList<Integer> key = hasKey ? ImmutableList.of(KEY) : ImmutableList.of();
    return new Query.Join(source, target, key, key, pair.build(), kind, false, where);
  }

  private static Trial fromDisk(Query query, int kibibytes) {
    return Trial.run(
            "himod",
            query,
            "data_starts=disk",
            "result_ends=disk",
            "disks.count=2",
            memory(kibibytes))
        .checkByEvaluator(kibibytes + " KiB");
  }

  /** 200 KB make more runs than can be merged at once, so some are runs of runs. */
  @Test
  void aSortMergesRunsInSeveralPasses() {
    Trial trial = fromDisk(sorted(stored(1000, row -> row), new Slice(300, 500)), 40);

    assertThat(trial.count("runs_written")).isGreaterThan(200 / 40);
    assertThat(trial.count("bytes_written")).isEqualTo(2 * 200_000 + 500 * 200);
  }

  @Test
  void aSmallLimitSparesTheSortAndTheDisks() {
    Query rows = stored(1000, row -> row);
    Query best = sorted(rows, new Slice(2, 3));
    long whole = Trial.run("himod", sorted(rows, Slice.ALL)).checkByEvaluator("all").cycles();

    assertThat(Trial.run("himod", best).checkByEvaluator("best").cycles()).isLessThan(whole / 4);
    assertThat(fromDisk(best, 64).count("bytes_written")).isEqualTo(3 * 200);
  }

  /** Half of the heap holds the first rows, and the others follow them from a file. */
  @Test
  void aResultKeepsItsOrderThroughMemoryAndFile() {
    Query query = sorted(new Query.Select(stored(1500, row -> row), below(ROW, 600)), Slice.ALL);
    Trial trial = Trial.run("himod", query, "data_starts=disk", "disks.count=1", memory(200));

    assertThat(trial.checkByEvaluator("spilled").count("tuples_spilled")).isGreaterThan(0);
  }

  /** An operand does not fit, and there is no key or only one. */
  @ParameterizedTest
  @EnumSource(JoinKind.class)
  void aJoinThatCannotBePartitionedLoopsOverBlocks(JoinKind kind) {
    Query source = stored(8, row -> 7);
    Query many = stored(400, row -> 7);
    Condition last = new Condition.Not(below(COLUMNS + ROW, 399));
    Optional<Condition> where = Optional.of(new Condition.And(last, below(AMOUNT, 500)));

    assertThat(fromDisk(join(kind, source, many, false, where), 64).rows()).isNotEmpty();
    fromDisk(join(kind, source, many, true, where), 64);
    fromDisk(join(kind, many, stored(2, row -> 7), true, Optional.empty()), 64);
  }

  /** One key, or none, has more tuples than memory holds. The others are few, or many. */
  @ParameterizedTest
  @CsvSource({"0, false", "2, false", "300, true"})
  void anAggregatesGroupNeedNotFit(int keys, boolean partitions) {
    ImmutableList.Builder<Computation> compute = ImmutableList.builder();
    compute.add(new Computation("rows", AggregateFunction.COUNT, OptionalInt.empty()));
    for (AggregateFunction function : EnumSet.complementOf(EnumSet.of(AggregateFunction.SINGLE))) {
      for (int column : List.of(ROW, AMOUNT)) {
        compute.add(new Computation(function.name() + column, function, OptionalInt.of(column)));
      }
    }
    Query rows = stored(900, row -> row < 400 ? row % Math.max(1, keys) : 299 % Math.max(1, keys));
    ImmutableList<Integer> by = keys == 0 ? ImmutableList.of() : ImmutableList.of(KEY);
    Trial trial = fromDisk(new Query.Aggregate(rows, by, compute.build()), 96);

    assertThat(trial.count("tuples_partitioned") > 0).isEqualTo(partitions);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "himod",
        "himod host.self_join=true",
        "himod result_ends=disk",
        "himod-quad merge.processors=2 data_starts=disk",
        "shin-storage"
      })
  void everyStepIsTallied(String machine) {
    Query rows = stored(90, row -> row / 3);
    Query some = new Query.Select(rows, below(ROW, 30));
    Query left = join(JoinKind.LEFT, rows, some, true, Optional.empty());
    Query keys = new Query.Project(left, ImmutableList.of(KEY, ROW, AMOUNT));
    Query more = new Query.Project(stored(5, row -> row), ImmutableList.of(KEY, ROW, AMOUNT));
    Query query =
        sorted(new Query.SetOperation(SetOperator.UNION_ALL, keys, more), new Slice(0, 10));
    List<String> words = Splitter.on(' ').splitToList(machine);
    MachineSpec spec =
        MachineSpec.load(words.get(0), Setting.parseAll(words.subList(1, words.size())));
    Execution execution = new Execution(spec.design(), query, Kernel.NEVER - 1);
    execution.advanceTo(Kernel.NEVER);
    List<StepTally> tallies = execution.machine().tallies();

    // The second selection drops NULL keys. 30 sources have 3 targets each, and 60 have none.
    assertThat(tallies.stream().map(tally -> tally.step().operator() + " " + tally.rows()))
        .containsExactly(
            "scan 90",
            "scan 90",
            "select 30",
            "select 30",
            "left_join 150",
            "project 90",
            "scan 5",
            "project 5",
            "union_all 95",
            "sort 10")
        .inOrder();
    long done = 0;
    for (StepTally tally : tallies) {
      if (tally.step().origin().inputs().isEmpty()) {
        continue; // The disks may give these while the operator above them works.
      }
      assertThat(tally.from()).isAtLeast(done);
      assertThat(tally.to()).isGreaterThan(tally.from());
      done = tally.to();
    }
    assertThat(done).isAtMost(execution.cycle());
  }

  /** Seeks the least memory in which each query runs, so that every buffer and bound is tried. */
  @Test
  @Thorough
  void agreesWithTheEvaluatorHoweverLittleMemoryIsLeft() {
    int runs = 0;
    int first = Integer.getInteger("first", 0);
    for (long seed = first; seed < first + Integer.getInteger("seeds", 8); seed++) {
      Query query = new RandomSqlAlgebra(seed, EnumSet.allOf(Repertoire.class), 500).query();
      List<String> settings = new ArrayList<>(RandomHostDisks.anyHimod(new Random(seed * 7919)));
      for (int low = 0, high = 256; high - low > 8; ) {
        int kibibytes = (low + high) / 2;
        settings.add(memory(kibibytes));
        try {
          Trial.run("himod", query, settings).checkByEvaluator("seed " + seed);
          high = kibibytes;
          runs++;
        } catch (BadInputException refusal) {
          assertThat(refusal).hasMessageThat().contains("memory.size");
          low = kibibytes;
        } catch (RuntimeException e) {
          throw new AssertionError("seed " + seed + " with " + settings, e);
        }
        settings.remove(settings.size() - 1);
      }
    }
    assertThat(runs).isGreaterThan(0);
  }
}
