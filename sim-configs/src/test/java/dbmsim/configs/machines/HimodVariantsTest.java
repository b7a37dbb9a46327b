package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.api.Dbmsim;
import dbmsim.api.Result;
import dbmsim.api.Statistics;
import org.junit.jupiter.api.Test;

final class HimodVariantsTest {
  private static Statistics run(Dbmsim machine) {
    Result result = machine.run();
    assertThat(result.verified()).isTrue();
    return result.statistics();
  }

  private static Dbmsim sparse(String machine) {
    return Dbmsim.machine(machine).workload("sparse").set("scale", 0.3);
  }

  private static long sum(Statistics run, String suffix) {
    return run.values().keySet().stream()
        .filter(name -> name.matches(suffix))
        .mapToLong(run::value)
        .sum();
  }

  @Test
  void backendsShareOutTheWorkWithoutAddingAny() {
    Statistics one = run(sparse("himod"));
    Statistics four = run(sparse("himod-quad"));

    assertThat(sum(four, "dbcp\\d\\.tuples_read")).isEqualTo(one.value("dbcp0.tuples_read"));
    assertThat(sum(four, "dbcp\\d\\.groups_sent")).isEqualTo(one.value("dbcp0.groups_sent"));
    assertThat(four.value("dbcp0.level0.tuples_read")).isEqualTo(6000);
    assertThat(four.value("dbcp3.level0.tuples_read")).isEqualTo(0);
    assertThat(four.value("dbcp3.level1.tuples_read")).isGreaterThan(0);
  }

  @Test
  void aPortOfItsOwnEndsABackendsWaitForTheBus() {
    Statistics shared = run(sparse("himod-quad"));
    Statistics apart =
        run(sparse("himod-quad").set("memory.ports", 5).set("bus.grant", "0 cycles"));

    assertThat(shared.cyclesIn("dbcp2", "bus_wait")).isGreaterThan(0);
    assertThat(apart.cyclesIn("dbcp2", "bus_wait")).isEqualTo(0);
  }

  @Test
  void sourceAndTargetAreHashedAtTheSameTime() {
    Dbmsim quad = sparse("himod-quad").set("memory.ports", 5);
    Statistics inTurn = run(quad);
    Statistics together = run(quad.set("backend.parallel_hashing", true));

    assertThat(together.value("dbcp0.level0.tuples_read")).isEqualTo(3000);
    assertThat(together.value("dbcp1.level0.tuples_read")).isEqualTo(3000);
    // A short key takes at least 10 cycles to read, hash and link.
    assertThat(inTurn.cycles() - together.cycles()).isGreaterThan(3000 * 10L);
  }

  @Test
  void mergeProcessorsBuildMostOfTheResult() {
    Statistics run = run(Dbmsim.machine("himod-parallel"));

    assertThat(sum(run, ".*\\.tuples_merged")).isEqualTo(run.rows());
    assertThat(sum(run, "merge\\d\\.tuples_merged")).isGreaterThan(run.rows() / 2);
  }

  @Test
  void fiveHashingsLetFewerFalsePairsThrough() {
    Dbmsim software = sparse("himod-software").set("backend.buckets", 16);
    assertThat(run(software.set("backend.hashings", 1)).value("host.false_matches"))
        .isGreaterThan(run(software.set("backend.hashings", 5)).value("host.false_matches"));
  }

  @Test
  void fiveCostedHashingsTakeTimeAndLetNoMoreFalsePairsThrough() {
    Dbmsim software = Dbmsim.machine("himod-software").set("host.model", "costed");
    Statistics one = run(software);
    Statistics five = run(software.set("backend.hashings", 5));

    assertThat(five.cyclesIn("dbcp0", "filtering"))
        .isGreaterThan(one.cyclesIn("dbcp0", "filtering"));
    assertThat(five.value("host.false_matches")).isAtMost(one.value("host.false_matches"));
  }
}
