package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import dbmsim.configs.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A comparison of bank machines must not turn on a lucky size, or on a trick that one of them has.
 */
class BankPlanningTest {
  private static Dbmsim join(String machine) {
    return Dbmsim.machine(machine).workload("wisconsin-abprime");
  }

  private static Statistics run(Dbmsim run) {
    Result result = run.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  private static long tuplesRead(Statistics run) {
    return run.values().keySet().stream()
        .filter(name -> name.matches("memory\\d+\\.tuples_read"))
        .mapToLong(run::value)
        .sum();
  }

  /** The most that 5% more rows multiply a join's time by, or its processing, over a doubling. */
  private static double worstStep(Dbmsim join) {
    double worst = 0;
    Statistics last = run(join.set("relations.a.rows", 9_000));
    for (int rows = 9_450; rows < 19_000; rows += rows / 20) {
      Statistics next = run(join.set("relations.a.rows", rows));
      worst = Math.max(worst, (double) next.cycles() / last.cycles());
      worst = Math.max(worst, (double) next.phases().get("operate") / last.phases().get("operate"));
      last = next;
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(strings = {"grace", "converging"})
  @Thorough
  void fivePercentMoreRowsCostLessThanFifteenPercentMoreTime(String machine) {
    assertThat(worstStep(join(machine))).isLessThan(1.15);
  }

  @Test
  @Thorough
  void equalBucketsGiveASawtooth() {
    assertThat(worstStep(join("grace").set("tune_to_sorter", false))).isGreaterThan(1.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grace", "converging", "intra-bucket", "uniprocessor"})
  void everyTupleIsReadUnlessUnpairedBucketsAreDropped(String machine) {
    // With 100 sources, most of the buckets have none. No bucket needs a second round of the cells.
    Dbmsim join = join(machine).set("scale", 0.1).set("hashing.buckets", 1024);
    Statistics all = run(join);
    assertThat(tuplesRead(all)).isEqualTo(1_100);
    assertThat(all.value("control.tuples_dropped")).isEqualTo(0);

    Statistics some = run(join.set("control.drop_unpaired", true));
    assertThat(some.value("control.tuples_dropped")).isGreaterThan(500);
    assertThat(tuplesRead(some) + some.value("control.tuples_dropped")).isEqualTo(1_100);
  }

  @Test
  void withOneBankOnlyTheDealingGainsAnything() {
    Dbmsim flat = join("grace").set("scale", 0.5).set("memory.modules", 1);
    Dbmsim inTurn = flat.set("flat_distribution", false);
    long dealt = run(flat).cycles();
    long undealt = run(flat.set("control.dealing", "in-turn")).cycles();
    assertThat(run(inTurn).cycles()).isEqualTo(dealt);
    assertThat(undealt).isGreaterThan(dealt);
    assertThat(run(flat.set("control.dealing", "as-banks")).cycles()).isEqualTo(dealt);
    assertThat(run(inTurn.set("control.dealing", "as-banks")).cycles()).isEqualTo(undealt);
  }
}
