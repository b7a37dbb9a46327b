package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Outcome;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.Runner;
import dbmsim.configs.study.Study;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the machines to the answers that come with the TPC-H generator, row for row and in order.
 * Every number must be equal, except that a quotient is first rounded to the published places.
 */
class TpchAnswersTest {
  static IntStream queries() {
    return IntStream.rangeClosed(1, 22);
  }

  @Test
  void theMinimumCostSupplierIsThePublishedOne() throws IOException {
    check(2);
  }

  @Thorough
  @ParameterizedTest(name = "Q{0}")
  @MethodSource("queries")
  void everyQueryGivesThePublishedAnswer(int query) throws IOException {
    check(query);
  }

  @Thorough
  @Test
  void theStudyHasEveryQueryOnFourMachines() {
    Study study = Study.load("tpch", Catalog.onClassPath());
    assertThat(study.points()).hasSize(22 * 4);
    assertThat(study.warnings()).isEmpty();
  }

  private static void check(int query) throws IOException {
    String answer = "io/trino/tpch/queries/q" + query + ".result";
    List<String> published =
        Resources.readLines(Resources.getResource(answer), UTF_8).stream()
            .filter(line -> !line.startsWith("--") && !line.isBlank())
            .toList();
    Workload workload = Workload.load("tpch-q" + query, List.of());
    Dataset data = new Dataset(workload, warning -> {});
    for (String machine : List.of("himod", "grace", "conventional")) {
      String run = "Q" + query + " on " + machine;
      Outcome outcome =
          Runner.inMemory(RunSpec.load(machine, none -> workload, List.of()), data, slice -> {});

      assertWithMessage(run).that(outcome.statistics().result().verified()).isTrue();
      assertWithMessage(run).that(outcome.result().size()).isEqualTo(published.size());
      for (int row = 0; row < published.size(); row++) {
        checkRow(run, outcome.result(), row, published.get(row));
      }
    }
  }

  private static void checkRow(String run, Relation result, int row, String line) {
    List<String> cells = Splitter.on('|').splitToList(line.replaceFirst("\\|$", ""));
    assertWithMessage(run).that(result.schema().size()).isEqualTo(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      String name = result.schema().column(i).name();
      String ours = result.cell(row, i);
      String theirs = cells.get(i).equals("null") ? "" : cells.get(i);
      String place = run + ", row " + row + ", " + name;
      if (result.schema().column(i).type() == ColumnType.TEXT || theirs.isEmpty()) {
        assertWithMessage(place).that(ours).isEqualTo(theirs);
      } else {
        BigDecimal expected = new BigDecimal(theirs);
        BigDecimal actual = new BigDecimal(ours);
        // Only quotients are rounded in the published answers.
        if (name.matches("avg_.*|promo_revenue")) {
          actual = actual.setScale(expected.scale(), RoundingMode.HALF_UP);
        }
        assertWithMessage(place).that(actual).isEquivalentAccordingToCompareTo(expected);
      }
    }
  }
}
