package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import com.google.common.collect.Lists;
import dbmsim.configs.report.Operator;
import dbmsim.configs.run.RunStatistics;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorsInSummaryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"himod", "grace", "conventional"})
  void eachOperatorHasItsRowsAndItsTime(String machine) {
    String summary = run(machine, "wisconsin-aselb");

    assertThat(summary)
        .containsMatch(
            "Plan     join +20 rows  \\d.*s\n {12}select +20 rows.*\n {13}scan b +200 rows.*\n"
                + " {12}scan a +200 rows");
    RunStatistics saved = RunStatistics.read(folder.resolve("stats.json"));
    assertThat(Lists.transform(saved.operators(), Operator::depth))
        .containsExactly(0, 1, 2, 1)
        .inOrder();
    assertThat(saved.operators().get(0).cycles()).isGreaterThan(0);
    saved.operators().forEach(operator -> assertThat(operator.to()).isAtMost(saved.cycles()));
  }

  /** HIMOD's host does one thing at a time, and here spends much of it on dropping columns. */
  @Test
  void theOperatorsOfHimodAccountForItsTime() {
    run("himod", "tpch-q3");

    RunStatistics saved = RunStatistics.read(folder.resolve("stats.json"));
    double share =
        (double) saved.operators().stream().mapToLong(Operator::cycles).sum() / saved.cycles();
    assertThat(share).isWithin(0.02).of(0.98);
  }

  @Test
  void aLoneJoinHasNoTreeAndALargePlanOnlyItsSlowestOperators() {
    assertThat(run("conventional", "names")).doesNotContain("Plan ");
    assertThat(run("conventional", "tpch-q2"))
        .containsMatch(
            "Plan     \\d+ operators, all in the report.*\n( {11}\\w.* rows? .*\n){5}  Busiest");
  }

  private String run(String machine, String workload) {
    return dbmsim(
            "run", machine, workload, "--set", "scale=0.02", "--trace", "none", "--out", folder)
        .expect(0)
        .out();
  }
}
