package dbmsim.devices.grace.control;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.machine.Design;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.parts.bank.Tuple;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The tasks that the control module makes of a join, on one bank. */
class PlanningTest {
  /** Buckets 0 to 3 get 2 + 1, 1 + 3, 1 + 1 and 1 + 0 sources and targets. */
  private static final Step UNEVEN = BankBench.join("0a 0b 1a 2a 3a", "0a 1a 1b 1c 2b");

  private static BankBench bank(int pages) {
    return new BankBench(1, pages, Banks.Distribution.FLAT);
  }

  private static List<Integer> taskSizes(
      BankBench machine, Step join, int capacity, @Nullable HashingParameters hashing) {
    long pages = machine.chassis.storage().banks().freePages();
    RecordingEngine engine = new RecordingEngine(capacity);
    machine.run(join, engine, hashing);
    assertThat(machine.chassis.storage().banks().freePages()).isEqualTo(pages);
    return engine.sizes;
  }

  private static BankBench dropping(int pages) {
    return new BankBench(
        BankBench.design(
            BankBench.bubbles(1, pages), 1, false, Design.Place.MEMORY, /* dropUnpaired= */ true),
        Banks.Distribution.FLAT);
  }

  private static List<Integer> tuned(
      Tuning tuning, int wanted, int capacity, int processors, int... sizes) {
    Tuple tuple = new Tuple(new byte[4], Side.SOURCE, new byte[0], 0);
    List<List<Tuple>> buckets =
        IntStream.of(sizes).mapToObj(size -> Collections.nCopies(size, tuple)).toList();
    return tuning.integrate(buckets, wanted, capacity, processors).stream()
        .map(List::size)
        .toList();
  }

  @Test
  void eachBucketIsATask() {
    BankBench machine = bank(16);
    assertThat(taskSizes(machine, UNEVEN, 8, BankBench.BY_FIRST_DIGIT))
        .containsExactly(3, 4, 2, 1)
        .inOrder();
    assertThat(machine.bench.count("control.tuples_dropped")).isEqualTo(0);
  }

  @Test
  void anUnpairedBucketIsReadOnceOrDroppedWhateverItsSize() {
    // Bucket 0 has 10 targets and no source, and a processor takes 4. They fit 16 pages, but come
    // through 8 as 8 and 2.
    Step join = BankBench.join("1a", "0a 0a 0a 0a 0a 0a 0a 0a 0a 0a 1a");
    for (int pages : List.of(16, 8)) {
      assertThat(taskSizes(bank(pages), join, 4, BankBench.BY_FIRST_DIGIT))
          .containsExactly(4, 4, 2, 2);
      BankBench machine = dropping(pages);
      assertThat(taskSizes(machine, join, 4, BankBench.BY_FIRST_DIGIT)).containsExactly(2);
      assertThat(machine.bench.count("control.tuples_dropped")).isEqualTo(10);
    }
  }

  @Test
  void tuningToTheSorterStopsAtAPowerOfTwo() {
    // Equal tasks take (10 + 16) + (8 + 8) record times, and these take 2 x (8 + 8) + (2 + 2).
    assertThat(tuned(Tuning.EQUAL, 2, 64, 1, 5, 4, 4, 3, 2)).containsExactly(10, 8);
    assertThat(tuned(Tuning.TO_SORTER, 2, 64, 1, 5, 4, 4, 3, 2)).containsExactly(8, 8, 2).inOrder();
  }

  @Test
  void theGreaterPowerOfTwoIsTakenIfTheLesserCannotBeFilled() {
    // Twelve tasks of 5 take 12 x 13 record times, and 13 to drain. Four of 15 take 4 x 31, and 31.
    int[] fives = IntStream.generate(() -> 5).limit(12).toArray();
    assertThat(tuned(Tuning.TO_SORTER, 6, 64, 1, fives)).containsExactly(15, 15, 15, 15);
    // Four processors share the work but not the draining: 39 + 13 against 31 + 31.
    assertThat(tuned(Tuning.TO_SORTER, 6, 64, 4, fives)).hasSize(12);
    // Nor may a task exceed the sorter.
    assertThat(tuned(Tuning.TO_SORTER, 6, 8, 1, fives)).hasSize(12);
  }

  @Test
  void aBucketThatLacksASideCanBeDropped() {
    BankBench machine = dropping(16);
    assertThat(taskSizes(machine, UNEVEN, 8, BankBench.BY_FIRST_DIGIT))
        .containsExactly(3, 4, 2)
        .inOrder();
    // All four buckets are looked at, for 100 cycles each.
    assertThat(machine.bench.time("control")).containsEntry("planning", 400L);
  }

  @Test
  void tuningAddsEachBucketToTheSmallestTask() {
    // Nine useful tuples need two tasks of at most 8. The 4 and the 3 start them; the 2 joins the
    // 3.
    BankBench machine = dropping(16);
    RecordingEngine engine = new RecordingEngine(8);
    machine.run(
        UNEVEN, new Context(machine.chassis, engine, BankBench.BY_FIRST_DIGIT, Tuning.EQUAL));
    assertThat(engine.sizes).containsExactly(4, 5).inOrder();
  }

  @Test
  void tuningMakesAnotherTaskRatherThanOverfillOne() {
    // Two are wanted, but 6 + 5 exceeds 8, so the 5 starts a third, which then takes the 2.
    assertThat(tuned(Tuning.EQUAL, 2, 8, 1, 2, 6, 5, 6)).containsExactly(6, 6, 7).inOrder();
  }

  @Test
  void aBucketTooLargeForAProcessorIsSentBackInPieces() {
    // Bucket 0 has 6 tuples, and a processor takes 4.
    BankBench machine = bank(16);
    assertThat(
            taskSizes(machine, BankBench.join("0a 0b 0c", "0a 0b 0c"), 4, BankBench.BY_FIRST_DIGIT))
        .containsExactly(4, 2)
        .inOrder();
    assertThat(machine.bench.count("control.buckets_split")).isEqualTo(1);
  }

  @Test
  void withoutHashingEveryBlockOfSourcesMeetsEveryBlockOfTargets() {
    // Each side gets half of 4 places. Sources come as 2, 2 and 1, and targets as 2 and 1.
    assertThat(taskSizes(bank(16), BankBench.join("a a a a a", "a a a"), 4, null))
        .containsExactly(2 + 2, 2 + 1, 2 + 2, 2 + 1, 1 + 2, 1 + 1)
        .inOrder();
  }

  @Test
  void bucketsThatDoNotFitTheBanksWaitForASecondScan() {
    // The 8 sources fill the bank. Bucket 0's targets push out bucket 3, and bucket 1's push out
    // bucket 2. Those two have 8 tuples, so one more scan of all 16 records is enough.
    BankBench machine = bank(8);
    String keys = "0a 0b 1a 1b 2a 2b 3a 3b";
    assertThat(taskSizes(machine, BankBench.join(keys, keys), 8, BankBench.BY_FIRST_DIGIT))
        .containsExactly(4, 4, 4, 4);
    assertThat(machine.bench.count("control.passes")).isEqualTo(2);
    assertThat(machine.bench.count("disk0.tuples_read")).isEqualTo(2 * 16);
  }

  @Test
  void aBucketLargerThanTheBanksComesInPortions() {
    // Sources may fill a quarter of the 8 pages, so the 3 come as 2 and 1. The 8 targets fill what
    // is left: 6 and then 2 beside two sources, 7 and then 1 beside one.
    assertThat(taskSizes(bank(8), BankBench.join("a a a", "a a a a a a a a"), 100, null))
        .containsExactly(2 + 6, 2 + 2, 1 + 7, 1 + 1)
        .inOrder();
  }
}
