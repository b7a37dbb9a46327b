package dbmsim.configs.papers.claims;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Lists;
import dbmsim.configs.papers.claims.Finding.Verdict;
import dbmsim.configs.testing.Browser;
import dbmsim.configs.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionTest {
  private static final String INTRODUCTION =
      """
      # Validation

      <!-- Written by ReproductionTest from claims.yaml. Run it with -Dupdate=true after a change. -->

      `dbmsim reproduce` simulates what the papers claim, and gives the tables below.

      ```sh
      ./dbmsim reproduce                       # every claim
      ./dbmsim reproduce grace survey.table4   # an id, or its start up to a dot
      ./dbmsim reproduce --out claims          # adds claims/report.html, with the papers' plots
      ```

      | Verdict | Meaning |
      |---|---|
      | `reproduced` | Our value is within the tolerance. `above` and `at most` take the paper's as a bound. |
      | `differs` | It is not, for a known reason, and is within 1% of the value on record. |
      | `moved` | Neither, so the simulator has changed. The exit code is 1. |

      `--json` prints a list of objects with `id`, `source`, `claim`, `paper`, `measured`, `tolerance`,
      `verdict` and `reason`, which is null for a claim that is reproduced. The papers' values, our
      tolerances and the known differences are in
      [claims.yaml](../sim-configs/src/main/resources/dbmsim/claims.yaml). The package
      `dbmsim.configs.papers.claims` has a measure for each id.

      """;

  private static Reproduction all;

  @BeforeAll
  static void reproduce() {
    all = new Reproduction(Claims.bundled());
  }

  @Test
  void nothingHasMoved() {
    assertThat(
            all.findings().stream().filter(finding -> finding.verdict() == Verdict.MOVED).toList())
        .isEmpty();
  }

  @Test
  void everyMeasureHasOneClaim() {
    assertThat(Lists.transform(Claims.bundled(), Claim::id))
        .containsExactlyElementsIn(Measures.in(new Lab()).ids());
  }

  @ParameterizedTest
  @CsvSource({"himod.table1., 5, 10%", "survey.table3., 20, 25%", "survey.table4., 23, 25%"})
  void theMainTablesAreReproducedInFull(String table, int cells, String tolerance) {
    assertThat(
            all.findings().stream()
                .filter(finding -> finding.id().startsWith(table))
                .map(finding -> finding.verdict() + " " + finding.tolerance())
                .toList())
        .isEqualTo(Collections.nCopies(cells, "REPRODUCED " + tolerance));
  }

  @Test
  void theValidationPageIsCurrent() throws IOException {
    StringBuilder page = new StringBuilder(INTRODUCTION).append(all.summary()).append('\n');
    for (Reproduction.Section section : all.sections()) {
      String id = section.rows().get(0).get(0);
      page.append("\n## ").append(id.replaceFirst("^([^.]*\\.[^.]*).*", "$1")).append("\n\n");
      page.append(paragraph(section.source() + ". " + section.claim())).append('\n');
      page.append(row(Finding.HEADINGS)).append("|---|--:|--:|--:|---|\n");
      section.rows().forEach(cells -> page.append(row(cells)));
      section.reasons().forEach(reason -> page.append('\n').append(paragraph("Why: " + reason)));
    }
    Golden.check("docs/validation.md", page.toString());
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String paragraph(String text) {
    return text.replaceAll("(.{1,100})( |$)", "$1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "10%, , 110, REPRODUCED", "10%, , 111, MOVED", "10%, , 89, MOVED", "10%, , NaN, MOVED",
    "2, , 98, REPRODUCED", "2, , 103, MOVED", "exact, , 100, REPRODUCED", "exact, , 100.01, MOVED",
    "above, , 101, REPRODUCED", "above, , 100, MOVED", "at most, , 100, REPRODUCED",
        "at most, , 101, MOVED",
    "10%, 50, 50.4, DIFFERS", "10%, 50, 51, MOVED", "10%, 50, 100, MOVED", "10%, 105, 105, MOVED"
  })
  void judgesAgainstThePaperAndTheKnownValue(
      String tolerance, Double known, double measured, Verdict verdict) {
    Claim claim =
        new Claim(
            "id",
            "source",
            "claim",
            100,
            Tolerance.parse(tolerance),
            Optional.ofNullable(known).map(value -> new Claim.Known(value, "why")));
    assertThat(claim.judge(measured).verdict()).isEqualTo(verdict);
  }

  @Test
  void thePageHasThePlotsAndEveryClaim(@TempDir Path folder) throws IOException {
    Browser browser = Browser.open(Files.writeString(folder.resolve("report.html"), all.page()));
    assertThat(browser.text("#summary")).isEqualTo(all.summary());
    assertThat(browser.texts("figure")).hasSize(6);
    // Four methods in each of four plots, and two sizes of GRACE's join.
    assertThat(browser.texts("path.dashed")).hasSize(18);
    assertThat(browser.texts("path[d*=NaN], path[transform*=NaN]")).isEmpty();
    assertThat(browser.texts("tr.reproduced td:first-child, tr.differs td:first-child"))
        .isEqualTo(Lists.transform(all.findings(), Finding::id));
    assertThat(String.join("", browser.texts("tr.reason"))).contains("0 and p collide");
    browser.assertQuiet();
  }
}
