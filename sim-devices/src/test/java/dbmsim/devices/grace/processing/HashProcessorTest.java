package dbmsim.devices.grace.processing;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.control.BankBench;
import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * A table of two slots that takes in a tuple in 4 cycles, hashes a byte in 100, probes in 10 and
 * compares a byte in 1. The CRC-32s of a, ab, ac and b are odd, and that of d is even.
 */
class HashProcessorTest {
  private static final long NEW_IN_EMPTY_SLOT = 4 + 100 + 10 + 10;
  private static final long FOUND_FIRST = 4 + 100 + 10 + 1;
  private static final Step.Operand KEYS = BankBench.operand("a");

  private final BankBench machine = new BankBench(1, 32, Banks.Distribution.FLAT);
  private final HashedRelation pairs = BankBench.unhashed(BankBench.PAIRS);
  private final HashedRelation singles = BankBench.unhashed(BankBench.SCHEMA);

  private static HashProcessor processor(int memoryBytes) {
    return new HashProcessor(
        OptionalInt.of(1),
        1,
        BankBench.BYTE_A_CYCLE,
        new HashProcessor.Table(
            Size.of(memoryBytes, Unit.B),
            2,
            BankBench.BYTE_A_CYCLE,
            Bench.cycles(100),
            Bench.cycles(10),
            Bench.cycles(1)));
  }

  private static Tuple source(String key) {
    return new Tuple(BankBench.record(key), Side.SOURCE, key.getBytes(UTF_8), 0);
  }

  private static Tuple target(String key) {
    return new Tuple(BankBench.record(key), Side.TARGET, key.getBytes(UTF_8), 0);
  }

  private static Route into(HashedRelation relation) {
    return new Route(Way.DIRECT, new Intake.Results(relation), Side.SOURCE);
  }

  private Operator join() {
    return new Operator(
        BankBench.join("a", "a"), KEYS, Optional.of(KEYS), Optional.empty(), into(pairs));
  }

  private Operator fold(Rule rule, Optional<Step.Operand> target) {
    Step step = new Step.Fold("fold", KEYS, target, rule, BankBench.SCHEMA);
    return new Operator(step, KEYS, target, Optional.of(rule), into(singles));
  }

  /** Gives the cycles that a module takes for a bucket which waits in its queue. */
  private long run(Operator operator, Tuple... bucket) {
    return run(processor(1024), operator, bucket);
  }

  private long run(BucketProcessor processor, Operator operator, Tuple... bucket) {
    ProcessingModule module =
        new ProcessingModule(
            machine.bench.scope("processor"),
            processor,
            new TupleUnitParameters(true, Size.of(1, Unit.KB), true),
            machine.chassis.processing().station(machine.bench.scope("tested")),
            machine.chassis);
    List.of(bucket).forEach(module.reader().input()::put);
    long[] done = {-1};
    module.begin(
        new Task(
            operator,
            List.of(bucket),
            operator.program(),
            /* sorted= */ true,
            Visit.AfterReading.KEEP,
            /* last= */ true),
        bucket.length,
        1,
        () -> done[0] = machine.bench.kernel.now());
    machine.bench.run();
    return done[0] - 1;
  }

  private static List<Long> lookUp(Grouper table, String key) {
    Grouper.Step step = table.step(source(key));
    return List.of((long) step.entry(), step.cycles());
  }

  @Test
  void aLookUpWalksItsChainAndComparesUpToTheFirstDifference() {
    Grouper table = processor(1024).build(machine.bench.scope("processor"));
    table.begin(6, join().order());
    // The slot is read, and then written.
    assertThat(lookUp(table, "ab")).isEqualTo(List.of(0L, 200L + 10 + 10));
    // It differs from ab in the second byte. Then ab's link is read, and written.
    assertThat(lookUp(table, "ac")).isEqualTo(List.of(1L, 200L + 10 + (2 + 10) + 10));
    assertThat(lookUp(table, "b")).isEqualTo(List.of(2L, 100L + 10 + 2 * (1 + 10) + 10));
    assertThat(lookUp(table, "d")).isEqualTo(List.of(3L, 100L + 10 + 10));
    assertThat(lookUp(table, "ac")).isEqualTo(List.of(1L, 200L + 10 + (2 + 10) + 2));
    // A key is not the same as one that it begins.
    assertThat(lookUp(table, "a")).isEqualTo(List.of(4L, 100L + 10 + 2 * (2 + 10) + 11 + 10));

    table.begin(1, join().order());
    assertThat(lookUp(table, "b")).isEqualTo(List.of(0L, 100L + 10 + 10));
  }

  @Test
  void aJoinPairsATupleOnArrivalWhicheverOperandCameFirst() {
    // The tuple manipulation unit keeps up. It then reads the last tuple and builds its two pairs.
    assertThat(run(join(), target("a"), source("d"), target("a"), source("a")))
        .isEqualTo(2 * NEW_IN_EMPTY_SLOT + 2 * FOUND_FIRST + 4 + 2 * 8);
    assertThat(BankBench.rows(pairs)).containsExactly("a+a", "a+a");
    assertThat(machine.bench.time("processor")).doesNotContainKey("emitting");
  }

  @Test
  void aFoldReadsOutEachEntryAtTheEnd() {
    Operator distinct = fold(new Rule.Least(BankBench.SCHEMA, BankBench.KEY), Optional.empty());
    assertThat(run(distinct, source("a"), source("d"), source("a")))
        .isEqualTo(2 * NEW_IN_EMPTY_SLOT + FOUND_FIRST + 4 + 2 * 4);
    assertThat(BankBench.rows(singles)).containsExactly("a", "d");
  }

  @Test
  void sourcesWaitForTargetsThatComeLater() {
    Operator semijoin =
        fold(new Rule.Matching(BankBench.SCHEMA, BankBench.KEY, false), Optional.of(KEYS));
    // At the end two sources are read out, and two groups closed.
    assertThat(run(semijoin, source("a"), source("d"), target("a")))
        .isEqualTo(2 * NEW_IN_EMPTY_SLOT + FOUND_FIRST + 4 + 4 * 4);
    assertThat(BankBench.rows(singles)).containsExactly("a");
  }

  /** A kind of processor whose every step is what {@code steps} makes of the arriving tuple. */
  private record Faulty(
      OptionalInt count,
      int bucketsEach,
      Rate rate,
      Rate recordRate,
      Cost cost,
      Function<@Nullable Tuple, Grouper.Step> steps)
      implements BucketProcessor, Grouper {
    @Override
    public int capacity(int recordBytes, int entryBytes) {
      return 2;
    }

    @Override
    public Diagram.Block block(String name) {
      return Diagram.Block.of(name, "faulty");
    }

    @Override
    public Grouper build(Scope scope) {
      return this;
    }

    @Override
    public void begin(int tuples, Comparator<Tuple> order) {}

    @Override
    public Grouper.Step step(@Nullable Tuple in) {
      return steps.apply(in);
    }
  }

  private String failure(Function<@Nullable Tuple, Grouper.Step> steps) {
    Rate rate = BankBench.BYTE_A_CYCLE;
    Faulty faulty = new Faulty(OptionalInt.of(1), 1, rate, rate, Cost.NONE, steps);
    return assertThrows(
            IllegalStateException.class, () -> run(faulty, join(), source("a"), target("a")))
        .toString();
  }

  @Test
  void aGrouperThatKeepsItsTuplesCannotHangTheRun() {
    assertThat(failure(in -> Grouper.Step.nothing(0)))
        .contains("processor does not give out all of its tuples");
  }

  @Test
  void aGrouperMustKeepToOneWayOfGivingTuplesOut() {
    assertThat(
            failure(
                in ->
                    requireNonNull(in).side() == Side.SOURCE
                        ? Grouper.Step.inOrder(in, 0)
                        : Grouper.Step.toEntry(in, 0, 0)))
        .contains("some tuples in order and some to entries");
  }

  @Test
  void theMemoryHoldsTheSlotsAndAnEntryWithFourLinksForEachTuple() {
    assertThat(processor(8 + 3 * 20).capacity(4, 4)).isEqualTo(3);
    assertThat(processor(8 + 3 * 20 - 1).capacity(4, 4)).isEqualTo(2);
    assertThat(assertThrows(ParameterException.class, () -> processor(64).capacity(13, 13)))
        .hasMessageThat()
        .contains("need 66 B");
  }

  @Test
  void aTupleIsPlannedWithItsRecordItsKeysStateOrBoth() {
    Rule marks = new Rule.Matching(BankBench.SCHEMA, BankBench.KEY, false);
    assertThat(GroupedProgram.entryBytes(join())).isEqualTo(4);
    assertThat(GroupedProgram.entryBytes(fold(marks, Optional.empty())))
        .isEqualTo(marks.stateBytes());
    assertThat(GroupedProgram.entryBytes(fold(marks, Optional.of(KEYS))))
        .isEqualTo(4 + marks.stateBytes());
  }
}
