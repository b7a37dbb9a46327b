package dbmsim.configs.papers.claims;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.papers.claims.Finding.Verdict;
import dbmsim.configs.testing.Browser;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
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
      | `reproduced` | Our value is within the tolerance. `above`, `below` and `at most` take the paper's as a bound. |
      | `differs` | It is not, for a known reason, and is within 1% of the value on record. |
      | `moved` | Neither, so the simulator has changed. The exit code is 1. |

      | Evidence | Meaning |
      |---|---|
      | `prediction` | Nothing was chosen to make it agree. Its control, a wrong machine or method given as settings, gives neither the paper's value nor ours, which a test checks. |
      | `fitted` | It rests on a key generator or a wait state that was chosen to fit. |
      | `construction` | It is a product of sizes, a parameter read back or a sum from a table; any random function gives it; or it agrees by chance. |

      `--json` prints a list of objects with `id`, `source`, `claim`, `paper`, `measured`, `tolerance`,
      `verdict`, `reason`, `evidence` and `control`; a reason or control may be null. The claims are in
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
  @Thorough
  void everyPredictionFailsUnderItsControl() {
    List<Claim> predictions =
        Claims.bundled().stream().filter(claim -> claim.evidence() == Evidence.PREDICTION).toList();
    assertThat(predictions).isNotEmpty();
    assertThat(
            Lab.inParallel(predictions, all::underControl).stream()
                .filter(
                    finding ->
                        finding.verdict() != Verdict.MOVED || Double.isNaN(finding.measured()))
                .map(Finding::cells)
                .toList())
        .isEmpty();
  }

  @Test
  void whatARandomFunctionPassesHoldsByConstruction() {
    double randomMsd = 4;
    for (Claim claim : Claims.select(Claims.bundled(), List.of("survey"))) {
      if (claim.judge(randomMsd).verdict() == Verdict.REPRODUCED) {
        assertWithMessage(claim.id()).that(claim.evidence()).isEqualTo(Evidence.CONSTRUCTION);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "evidence: prediction | c.a is a prediction, so it needs a control",
        "evidence: prediction, control: {a: k=v} | c.b is a prediction, so it needs a control",
        "evidence: prediction, control: wrong | expected key=value",
        "evidence: {a: fitted} | c.b has none",
        "evidence: fited | Did you mean 'fitted'?",
        "reason: r | 'evidence' is missing"
      })
  void aClaimWithoutItsEvidenceOrControlIsRefused(String fields, String error) {
    String text =
        "p: {c: {where: w, claim: c, paper: {a: 1, b: 2}, tolerance: exact, " + fields + "}}";
    assertThat(assertThrows(BadInputException.class, () -> Claims.read(Yaml.parse(text, "claims"))))
        .hasMessageThat()
        .contains(error);
  }

  @Test
  void everyReleasedIdRemains() throws IOException {
    List<String> released =
        Resources.readLines(Resources.getResource(getClass(), "ids-1.0.0.txt"), UTF_8);
    assertThat(released).hasSize(139);
    assertThat(Lists.transform(Claims.bundled(), Claim::id)).containsAtLeastElementsIn(released);
  }

  @Test
  void theReadmeCountsPredictions() throws IOException {
    assertThat(Files.readString(Golden.root().resolve("README.md")))
        .contains(all.score(Evidence.PREDICTION) + " predictions");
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
      String group = section.rows().get(0).get(0).replaceFirst("^([^.]*\\.[^.]*).*", "$1");
      page.append("\n## ").append(group).append('\n');
      String controls =
          section.controls().isEmpty()
              ? ""
              : " Control: " + String.join("; ", section.controls()) + ".";
      page.append(paragraph(section.source() + ". " + section.claim() + controls)).append('\n');
      page.append(row(Finding.HEADINGS)).append("|---|--:|--:|--:|---|---|\n");
      section.rows().forEach(cells -> page.append(row(cells).replace(group + ".", "")));
      section.reasons().forEach(reason -> page.append('\n').append(paragraph("Why: " + reason)));
    }
    Golden.check("docs/validation.md", page.toString());
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String paragraph(String text) {
    return text.replaceAll("(.{1,120})( |$)", "$1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "10%, , 110, REPRODUCED",
    "10%, , 111, MOVED",
    "10%, , 89, MOVED",
    "10%, , NaN, MOVED",
    "2, , 98, REPRODUCED",
    "2, , 103, MOVED",
    "exact, , 100, REPRODUCED",
    "exact, , 100.01, MOVED",
    "above, , 101, REPRODUCED",
    "above, , 100, MOVED",
    "at most, , 100, REPRODUCED",
    "at most, , 101, MOVED",
    "below, , 99, REPRODUCED",
    "below, , 100, MOVED",
    "10%, 50, 50.4, DIFFERS",
    "10%, 50, 51, MOVED",
    "10%, 50, 100, MOVED",
    "10%, 105, 105, MOVED"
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
            Evidence.CONSTRUCTION,
            Optional.empty(),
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
    assertThat(browser.texts("tr.reproduced td:last-child, tr.differs td:last-child"))
        .isEqualTo(Lists.transform(all.findings(), finding -> Scalars.nameOf(finding.evidence())));
    assertThat(browser.texts("tr.reason")).contains("Control: machine=converging");
    browser.assertQuiet();
  }
}
