package dbmsim.devices.grace.cellular;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.control.BankBench;
import dbmsim.devices.grace.control.Engine;
import dbmsim.devices.grace.staging.Banks;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Cells whose comparators and broadcast bus move a byte a cycle, or a tuple in 4. */
class CellsTest {
  private final BankBench oneBank = new BankBench(1, 16, Banks.Distribution.IN_TURN);

  private static List<String> runOnTracks(BankBench machine, int comparators, Step step) {
    return machine.run(
        step, Broadcaster.overTracks(machine.chassis, BankBench.cells(comparators)), null);
  }

  @Test
  void everySourceIsComparedWithEveryTargetOfEachCell() {
    // Six sources load 4 comparators twice. The four targets lie two in each bank.
    BankBench machine = new BankBench(2, 16, Banks.Distribution.IN_TURN);
    assertThat(runOnTracks(machine, 4, BankBench.join("a b c d e f", "a f x y")))
        .containsExactly("a+a", "f+f");
    assertThat(machine.bench.count("broadcaster.rounds")).isEqualTo(2);
    assertThat(machine.bench.time("broadcaster")).containsEntry("broadcasting", 6 * 4L);
    assertThat(machine.bench.count("cell0.comparisons")).isEqualTo(6 * 2);
    assertThat(machine.bench.count("cell1.comparisons")).isEqualTo(6 * 2);
  }

  @Test
  void eachRoundOnATrackTakesWholeTurnsOfTheLoops() {
    // The first target's page is in a buffer loop after 1 to 16 steps. Two pages then take 64
    // steps,
    // and the way to the detector 16. That is 81 to 96 steps, or six turns of 16, in each of 3
    // rounds.
    assertThat(runOnTracks(oneBank, 1, BankBench.join("a b c", "x y"))).isEmpty();
    assertThat(oneBank.bench.time("cell0")).containsEntry("comparing", 3 * 96 * 200L);
  }

  @Test
  void hashTagsConfineComparingToABucket() {
    // Two buckets each have 2 sources and 2 targets: 2 x 2 pairs twice, not 4 x 4. Each target
    // passes once.
    Engine cells = Broadcaster.overSubBuckets(oneBank.chassis, BankBench.cells(4), 0);
    assertThat(
            oneBank.run(
                BankBench.join("0a 0b 1a 1b", "0a 0c 1b 1c"), cells, BankBench.BY_FIRST_DIGIT))
        .containsExactly("0a+0a", "1b+1b");
    assertThat(oneBank.bench.count("cell0.comparisons")).isEqualTo(2 * 2 * 2);
    assertThat(oneBank.bench.time("cell0")).containsEntry("comparing", 4 * 4L);
    assertThat(oneBank.bench.time("control")).containsEntry("dispatching", 2 * 10L);
  }

  @Test
  void aTupleMarkedAsADuplicateIsNotBroadcast() {
    // Round 1 broadcasts the first a, which marks the other two. Round 2 broadcasts b, and round 3
    // reads out the unmarked.
    Rule rule = new Rule.Least(BankBench.SCHEMA, BankBench.KEY);
    Step distinct =
        new Step.Fold(
            "project", BankBench.operand("a a b a"), Optional.empty(), rule, BankBench.SCHEMA);
    assertThat(runOnTracks(oneBank, 1, distinct)).containsExactly("a", "b");
    assertThat(oneBank.bench.count("broadcaster.tuples_broadcast")).isEqualTo(2);
    assertThat(oneBank.bench.count("broadcaster.rounds")).isEqualTo(3);
  }
}
