package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.papers.claims.Claims;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ReproduceCommandTest {
  @Test
  void aGroupSelectsItsClaimsAndAKnownDifferenceIsNoFailure() {
    String out =
        dbmsim("reproduce", "survey.table5", "himod.no-screening").expect(ExitCode.DONE).out();
    assertThat(out).containsMatch("survey.table5.bits-11-18 +53.02 +53.4 +25% +reproduced +fitted");
    assertThat(out)
        .containsMatch("himod.no-screening +0 +10 +exact +differs +construction\n  Why: The ROMs");
    assertThat(out)
        .contains(
            "Predictions reproduced: 0 of 0. Fitted: 3 of 3. By construction: 0 of 1. Known to"
                + " differ: 1. Moved: 0.");
  }

  @Test
  void printsJsonAndWritesThePage(@TempDir Path folder) throws IOException {
    String out =
        dbmsim("reproduce", "himod.no-screening", "--json", "--out", folder)
            .expect(ExitCode.DONE)
            .out();
    assertThat(out)
        .containsMatch(
            "(?s)^\\[.*\"paper\" ?: 0.0,\\s*\"measured\" ?: 10.0,.*\"verdict\" ?:"
                + " \"differs\",\\s*\"reason\" ?: \"The ROMs.*]\n"
                + "$");
    assertThat(out).containsMatch("\"evidence\" ?: \"construction\"");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("himod.no-screening");
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper: 4", "paper: 9, ours: 4, reason: r"})
  void aMovedValueFails(String values) {
    String claims =
        "p: {himod.hash-cycles: {where: w, claim: c, evidence: construction, tolerance: 10%, "
            + values
            + "}}";
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        new CommandLine(new ReproduceCommand(() -> Claims.read(Yaml.parse(claims, "claims"))))
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute();
    assertThat(code).isEqualTo(ExitCode.DIFFERENT);
    assertThat(out.toString()).containsMatch("3 +10% +moved");
    assertThat(err.toString()).contains("moved: himod.hash-cycles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "grase | Did you mean 'grace'?",
        "himod.tabel1 | Did you mean 'himod.table1'?",
        "grace.whatever-else | Choose from: grace.join-time, grace.cellular-time",
        "everything | Choose from: himod, survey, grace, bratbergsengen, mc68030."
      })
  void anUnknownClaimSuggestsOthers(String name, String hint) {
    assertThat(dbmsim("reproduce", name).refusal()).contains(hint);
  }
}
