package dbmsim.configs.input.workload;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Iterables;
import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.query.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class WorkloadTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "wisconsin-abprime, 1, 1000",
    "wisconsin-aselb, 0.07, 70",
    "wisconsin-cselaselb, 1, 1000",
    "wisconsin-cselaselb, 0.0125, 13",
    "skewed, 0.5, 5000"
  })
  void bundledResultsGrowWithTheScale(String name, String scale, int rows) {
    assertThat(ExpectedResult.of(load(name, "scale=" + scale).query()).rows()).isEqualTo(rows);
  }

  @Test
  void namesAreSplitAfterK() {
    Query.Join join = (Query.Join) load("names").query();
    List<List<String>> source = Evaluator.rows(join.source());
    List<List<String>> target = Evaluator.rows(join.target());
    assertThat(source.size() + target.size()).isEqualTo(2048);
    assertThat(Iterables.getLast(source).get(0)).startsWith("K");
    assertThat(target.get(0).get(0)).startsWith("L");
    assertThat(join.schema().names())
        .containsExactly("source.given", "source.surname", "target.given", "target.surname");
  }

  @Test
  void loadingGeneratesNothingAndTooMuchDataIsRefused() {
    Workload huge =
        load("skewed", "relations.skewed.rows=100000000", "relations.skewed.width=64 KiB");
    assertThat(assertThrows(BadInputException.class, huge::query))
        .hasMessageThat()
        .contains("100,000,000 rows would take 6,250,000 MiB");
  }

  @Test
  void theResolvedWorkloadRepeatsTheQuery() throws IOException {
    Workload workload = parts("{join: {source: parts, target: a, on: {QTY: unique1}}}");
    Node.Mapping saved = Yaml.parse(Yaml.write(workload.resolved()), "run.yaml").asMapping();
    Workload again = Workload.of("w", saved, List.of());
    assertThat(Yaml.write(again.resolved())).isEqualTo(Yaml.write(saved));
    assertThat(Evaluator.rows(again.query())).hasSize(3);
    assertThat(again.inputs()).containsExactly(InputFile.of(folder.resolve("parts.csv")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          qty >= 5 and kind = 'bolt'                   | 2
          qty < 5 or kind = 'nut' and qty = 10         | 1 3
          (qty < 5 or kind = 'nut') AND NOT qty <> 10  | 3
          not qty > 4.5                                | 1
          qty < '5'                                    | 1 3
          qty is null                                  | 4
          "part id" = 2 or kind = 'it''s'              | 2 4
          parts.Kind is not null and qty != -1e1       | 1 2 3
          """)
  void conditions(String where, String ids) throws IOException {
    Query query = parts("{select: {from: parts}}", "query.select.where=" + where).query();
    assertThat(Evaluator.rows(query).stream().map(row -> row.get(0)).collect(joining(" ")))
        .isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          qty > 1 and qyt < 9 | character 13: no column 'qyt' in parts. Did you mean 'qty'?
          kind = bolt         | character 8: no column 'bolt' in parts.
          kind = 'bolt        | character 8: this quote is never closed
          (qty = 1            | expected ')', but found the end
          qty = 1 qty         | expected 'and', 'or' or the end
          qty = null          | Use 'is null'
          """)
  void badConditions(String where, String message) {
    assertThat(error("{select: {from: parts}}", "query.select.where=" + where)).contains(message);
  }

  @Test
  void conditionsMayBeLongButNotDeep() throws IOException {
    String select = "{select: {from: parts}}";
    String many = "query.select.where=" + "qty = 0 or ".repeat(20_000) + "qty = 1";
    assertThat(Evaluator.rows(parts(select, many).query())).hasSize(1);
    assertThat(error(select, "query.select.where=" + "(".repeat(9_000))).contains("200 deep");
  }

  @Test
  void mistakesNameTheirPlace() {
    assertThat(error("{join: {source: prats, target: a, on: qty}}"))
        .endsWith(
            "w.yaml:4:24: query.join.source: no relation is called 'prats'. Did you mean 'parts'?");
    assertThat(error("{jion: {}}")).contains("Did you mean 'join'?");
    assertThat(error("a", "relations.parts.columns.qyt=int")).contains("Did you mean 'qty'?");
    assertThat(error("a", "relations.b.rows=5")).contains("The others are: parts, a.");
    assertThat(error("a", "scale=1e8")).contains("relations.a.rows: at a scale of 100000000");
    assertThat(error("a", "relations.a.file=prats.csv")).contains("no such file");
  }

  @Test
  void aRelationJoinedWithItselfIsPrefixedByRole() throws IOException {
    Query query = parts("{join: {source: parts, target: parts, on: [kind, qty]}}").query();
    assertThat(query.schema().names()).containsAtLeast("source.qty", "target.qty");
    assertThat(Evaluator.rows(query)).hasSize(3);
  }

  @Test
  void anExtendingQueryReplacesItsParents() throws IOException {
    Path file = folder.resolve("few.yaml");
    Files.writeString(file, "extends: wisconsin-aselb\nquery: {select: {from: b, where: ten = 3}}");
    assertThat(ExpectedResult.of(load(file.toString()).query()).rows()).isEqualTo(1000);
  }

  @Test
  void filesOfOneNameJoinOnACompositeKey() throws IOException {
    Path a = Files.writeString(folder.resolve("data.csv"), "k,x\n1,a\n1,b\n01,a\n");
    Path b = Files.createDirectory(folder.resolve("b")).resolve("data.csv");
    Files.writeString(b, "k;y\n1;a\n");
    Query query = Workload.ofFiles(a, b, "K, x=y", CsvOptions.AUTO, List.of()).query();
    assertThat(query.schema().names()).containsExactly("source.k", "x", "target.k", "y").inOrder();
    assertThat(Evaluator.rows(query)).containsExactly(List.of("1", "a", "1", "a"));
  }

  private String error(String query, String... settings) {
    return assertThrows(BadInputException.class, () -> parts(query, settings)).getMessage();
  }

  private Workload parts(String query, String... settings) throws IOException {
    Files.writeString(
        folder.resolve("parts.csv"), "part id,kind,qty\n1,bolt,1\n2,bolt,5\n3,nut,10\n4,it's,\n");
    String yaml =
        """
        relations:
          parts: {file: parts.csv, columns: {qty: int}}
          a: {generate: wisconsin, rows: 20}
        query:\s\
        """;
    return load(Files.writeString(folder.resolve("w.yaml"), yaml + query).toString(), settings);
  }

  private static Workload load(String name, String... settings) {
    return Workload.load(name, Setting.parseAll(List.of(settings)));
  }
}
