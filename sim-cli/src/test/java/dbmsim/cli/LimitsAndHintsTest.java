package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;

import dbmsim.configs.input.yaml.Documents;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user is told when the data is too much, or nearly right. */
final class LimitsAndHintsTest {
  @TempDir Path folder;

  static List<String> machines() {
    return Documents.MACHINES.names();
  }

  @ParameterizedTest
  @MethodSource("machines")
  void aHugeJoinIsRefused(String machine) throws IOException {
    Path keys = write("a.csv", "k\n" + "x\n".repeat(10_001));
    assertThat(run(machine, "--source", keys, "--target", keys, "--on", "k").refusal())
        .startsWith("dbmsim: --on k: the join gives 100,020,001 rows (its commonest key is 'x')");
    assertThat(Files.exists(folder.resolve("out/stats.json"))).isFalse();
  }

  @Test
  void aResultBeyondTheHeapNamesItsPlaceAndTheSetting() throws IOException {
    Path workload =
        write(
            "w.yaml",
            """
            relations: {a: {generate: uniform, rows: 9000, keys: 1, width: 1 KiB}}
            query: {join: {source: a, target: a, on: key}}
            """);
    assertThat(run("conventional", workload).refusal())
        .containsMatch("w.yaml:2:\\d+: query.join.on: the join gives 81,000,000 rows .*-Xmx\\d+g");
  }

  @Test
  void simulatedMemoryThatRunsOutMidwayNamesItsLine() throws IOException {
    Path keys = write("a.csv", "k\n" + "x\n".repeat(600));
    Path machine = write("m.yaml", "extends: himod\nmemory:\n  size: 1 MiB\n");
    assertThat(run(machine, "--source", keys, "--target", keys, "--on", "k").refusal())
        .contains("m.yaml:3:9: memory.size: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          join: {source: a, target: b, on: k}     | Oslo | OSLO    | differ only in case.
          semijoin: {source: a, target: b, on: k} | 007  | 7       | differ only in leading zeros.
          join: {source: a, target: b, on: k}     | 12.0 | 12      | differ only in zeros after the point.
          join: {source: a, target: b, on: k}     | Zoë  | Zoe\u0308 | only in the encoding of accents.
          intersect: [a, b]                       | ab1  | "AB 1 " | differ only in case and spaces.
          """)
  void aNearMissIsPointedOut(String query, String a, String b, String hint) throws IOException {
    assertThat(warnings(query, a, b)).containsMatch("^dbmsim: .*w.yaml:2:.*'" + a + "'.*" + hint);
  }

  @ParameterizedTest
  @CsvSource({"'10\n1', 1", "'Oslo\nRome', 'Oslo\nBern'", "'x\n\"\"', 'x\n\" \"'"})
  void otherJoinsGetNoHint(String a, String b) throws IOException {
    assertThat(warnings("join: {source: a, target: b, on: k}", a, b)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void microcodeAndRomsMayBeSavedOnWindows(String charset) throws IOException {
    Map<String, String> texts =
        Map.of("my.ucode", "# é\njoin: nop\ndone\n", "roms.hex", "3F1D\n".repeat(5120));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Files.writeString(
          folder.resolve(text.getKey()),
          "\uFEFF" + text.getValue().replace("\n", "\r\n"),
          Charset.forName(charset));
    }
    Path machine =
        write("m.yaml", "extends: himod\nbackend: {microcode: my.ucode, coder: {rom: roms.hex}}");
    assertThat(dbmsim("check", machine).expect(0).out()).contains("a valid himod machine");
  }

  @Test
  void filesAndWorkloadsInTheWrongPlaceAreShownTheRightOne() throws IOException {
    Path keys = write("a.csv", "k\nx\n");

    assertThat(run("himod", keys).refusal()).contains("use --source");
    assertThat(run("himod", keys, keys).refusal()).contains("use --source");
    assertThat(run("himod", "--workload", "names").refusal()).contains("follows the machine");
    assertThat(dbmsim("compare", "himod", "skewed").refusal()).contains("after --workload");
    assertThat(run("skewed").refusal()).contains("'run' takes it after the machine");
    assertThat(run("soft-shape").refusal()).contains("a study; 'compare' takes it");
  }

  @Test
  void aStudysFolderInPlaceOfARunLeadsToItsPoints() {
    dbmsim("compare", "conventional", "--set", "scale=0.01", "--out", folder).expect(0);

    assertThat(dbmsim("trace", "explain", folder).refusal())
        .contains("this is a study. Name one of the runs in " + folder.resolve("points"));
  }

  @Test
  void theNameOfATracesFileChoosesItsFormat() throws IOException {
    run("himod", "--set", "scale=0.01").expect(0);
    Path file = folder.resolve("window.vcd");
    dbmsim("trace", "show", folder.resolve("out"), "--cycles", "0:9", "--out", file).expect(0);

    assertThat(Files.readString(file)).startsWith("$version");
  }

  @Test
  void aCodePageMattersOnlyOutsideComments() throws IOException {
    Path machine = folder.resolve("m.yaml");
    Charset windows = Charset.forName("windows-1252");
    Files.writeString(machine, "# Zoë's\nextends: himod # 5 µs\n", windows);
    assertThat(dbmsim("check", machine).expect(0).out()).contains("a valid himod machine");
    Files.writeString(machine, "# Zoë's\nextends: 'a #é'\n", windows);
    assertThat(dbmsim("check", machine).refusal()).contains("m.yaml:2:14: this is not UTF-8");
  }

  @Test
  void aNoBreakSpaceInYamlIsExplained() throws IOException {
    Path machine = write("m.yaml", "extends: himod\nclock:\u00a020 MHz\nhost: {wait: poll}\n");
    assertThat(dbmsim("check", machine).refusal()).contains("m.yaml:2:7: this is a no-break space");
  }

  @Test
  void operatorsNestAsDeepAsDocumented() throws IOException {
    for (int depth : List.of(49, 50)) {
      String query = "{distinct: {on: key, from: ".repeat(depth) + "a" + "}}".repeat(depth);
      Path workload =
          write("w.yaml", "relations: {a: {generate: uniform, rows: 2}}\nquery: " + query);
      run("conventional", workload).expect(depth == 49 ? 0 : ExitCode.BAD_INPUT);
    }
  }

  private String warnings(String query, String a, String b) throws IOException {
    write("a.csv", "k\n" + a);
    write("b.csv", "k\n" + b);
    Path workload =
        write("w.yaml", "relations: {a: {file: a.csv}, b: {file: b.csv}}\nquery: {" + query + "}");
    return run("himod", workload).expect(0).err();
  }

  private Invocation run(Object... args) {
    return dbmsim(
        Stream.of(List.of("run", "--trace", "none", "--out", folder.resolve("out")), List.of(args))
            .flatMap(List::stream)
            .toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
