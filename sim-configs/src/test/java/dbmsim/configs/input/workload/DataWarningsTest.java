package dbmsim.configs.input.workload;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that could mislead: the right value, and what the user is told. A slash ends a line. */
final class DataWarningsTest {
  private static final String ALL_FOUR =
      "{aggregate: {from: a, compute: {l: min(v), h: max(v), s: sum(v), m: avg(v)}}}";
  private static final String MAX = "{aggregate: {from: a, compute: {h: max(v)}}}";
  private static final String OVER_500 = "{select: {from: a, where: v > 500}}";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private String optionsOfA = "";
  private String topKeys = "";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          k,v/a,95/b,450/c,100           | 95 450 645 215                   |
          k,v/a,007/b,7/c,/d,+7.0        | +7.0 7 21 7                      |
          k,v/a,1e9/b,−2                 | −2 1e9 999999998 499999999       |
          k,v/a,"1,200.5"/b,1'000        | 1'000 1,200.5 2200.5 1100.25     |
          k;v/a;1.200,5/b;9,5            | 9,5 1.200,5 1210 605             |
          k,v/0.5,"1,200"/1.5,900        | 900 1,200 2100 1050              |
          k,v/a,"1,200"/b,900            | 900 1,200 2100 1050              | 1 cell of a.v depends on the decimal mark: '1,200', read as 1200. Set relations.a.decimal_mark to point or comma.
          k;v/a;1,200/b;2,800            | 1,200 2,800 4 2                  | 2 cells of a.v depend on the decimal mark, such as '1,200', read as 1.2. Set relations.a.decimal_mark to point or comma.
          """)
  void aggregatesReadNumbersInAnySpelling(String file, String row, String warning)
      throws IOException {
    assertThat(rows(ALL_FOUR, file, "k")).isEqualTo(row);
    assertWarned(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          k,v/a,"1,200"/b,900/c,5      | a 1,200; b 900 | '1,200', read as 1200
          k,v/a,"1,200.0"/b,/c,5       | a 1,200.0      |
          k,v/a,lots/b,900/c,few       | b 900          | passes over text: 2 cells of a.v are not numbers, such as 'lots'.
          k,v/a,NA/b,900/c,\\N         | b 900          | set relations.a.null_values to ['NA', '\\N'].
          """)
  void comparisonsSayWhatTheyPassOver(String file, String rows, String warning) throws IOException {
    assertThat(rows("{select: {from: a, where: v > 500 and v < 5000}}", file, "k")).isEqualTo(rows);
    assertWarned(warning);
  }

  @Test
  void aGuessInADeclaredColumnIsPointedOutToo() throws IOException {
    optionsOfA = ", columns: {v: int}";
    assertThat(rows(MAX, "k,v/a,\"1,200\"/b,\"2,500\"", "k")).isEqualTo("2500");
    assertWarned("is read as 1200. That is a guess at the decimal mark, which decides 2 cells.");
  }

  @Test
  void nullValuesClearTheWayForNumbers() throws IOException {
    optionsOfA = ", null_values: ['NA']";
    assertThat(rows(ALL_FOUR, "k,v/a,95/b,NA/c,450", "k")).isEqualTo("95 450 545 272.5");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aGivenMarkIsNoGuess() throws IOException {
    optionsOfA = ", decimal_mark: comma";
    assertThat(rows(OVER_500, "k,v/a,\"1,200\"/b,1.200", "k")).isEqualTo("b 1.200");
    assertThat(warnings).isEmpty();
  }

  @Test
  void numbersKeepTheirMeaningThroughOtherOperators() throws IOException {
    String joined = "{join: {source: b, target: {distinct: {from: a, on: k}}, on: k}}";
    String greatest = "{aggregate: {from: %s, by: a.k, compute: {h: max(v)}}}".formatted(joined);
    String united = "{union: [{project: {from: %s, columns: h}}, b]}".formatted(greatest);
    assertThat(
            rows(
                "{aggregate: {from: %s, compute: {s: sum(h)}}}".formatted(united),
                "k;v/1;1.000,5/2;7",
                "k/1/30"))
        .isEqualTo("1031.5");
  }

  @Test
  void aUnionOfBothMarksIsRefused() {
    String query = "{select: {from: {union: [a, b]}, where: v > 2}}";
    assertThat(refusal(query, "k;v/a;1,5", "k,v/a,2.5")).contains("Declare each file's column");
  }

  @Test
  void textAmongNumbersIsPointedOut() throws IOException {
    assertThat(rows(MAX, "v/95/450/NA", "k")).isEqualTo("NA");
    assertWarned("ordered as text, because 1 cell of a.v is not a number: 'NA'. If that means");
    assertThat(refusal(ALL_FOUR, "v/95/many/NA", "k"))
        .endsWith("sum needs numbers, but 2 cells of a.v are not numbers, such as 'many'.");
    assertThrows(BadInputException.class, () -> load(ALL_FOUR, "v/x", "k").checkFiles(text -> {}));
    optionsOfA = ", columns: {v: int}";
    assertThat(refusal(MAX, "v/95/NA", "k")).endsWith("set relations.a.null_values to ['NA'].");
  }

  @Test
  void textIsOrderedAsTextWithoutAWord() throws IOException {
    assertThat(rows(MAX, "v/ant/bee/7", "k")).isEqualTo("bee");
    optionsOfA = ", columns: {V: text}";
    assertThat(rows(MAX, "v/95/450", "k")).isEqualTo("95");
    assertThat(warnings).isEmpty();
  }

  @Test
  void withDeclaredNumbersOnlyAMisleadingAnswerGetsAWarning() throws IOException {
    topKeys = "numbers: declared\n";
    assertThat(rows(OVER_500, "v/95/950", "k")).isEqualTo("950");
    assertThat(warnings).isEmpty();
    assertThat(rows(MAX, "v/95/450", "k")).isEqualTo("95");
    assertWarned("set numbers to detected");
    assertThat(rows(OVER_500, "k,v/a,\"1,200\"/b,900", "k")).isEqualTo("b 900");
    assertWarned("1 cell of a.v is not plain digits: '1,200'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {join: {source: a, target: b, on: k}}     | k/1/007/007 | k/1/7/7 | 1 1 | '007' and '7' differ only in leading zeros. Keys must be exactly equal; ignoring such differences would add 4 rows.
          {join: {source: a, target: b, on: k}}     | k/x         | k/x/X   | x x | 'x' and 'X' differ only in case.
          {semijoin: {source: a, target: b, on: k}} | k/x         | k/x/X   | x   |
          {semijoin: {source: a, target: b, on: k}} | k/x/Y       | k/x/y/y | x   | would add 1 row.
          {intersect: [a, b]}                       | k/x/1.50    | k/x/1.5 | x   | only in the spelling of numbers.
          {difference: [a, b]}                      | k/x/Y       | k/x/y   | Y   | would remove 1 row.
          {divide: {dividend: a, divisor: b}}       | v,k/p,x/q,X | k/x     | p   | would add 1 row.
          {divide: {dividend: a, divisor: b}}       | v,k/p,x/p,X | k/x     | p   |
          {join: {source: a, target: b, on: k}}     | k/a/a/b/c/d | k/1/2   | ``  | nothing matches. The first side has keys such as 'a', 'b', 'c'; the second has keys such as '1', '2'.
          {join: {source: a, target: b, on: k}}     | k/a         | k/""    | ``  | the second has a NULL in every key.
          {semijoin: {source: a, target: b, on: k}} | k/\\N/\\N   | k/\\N   | \\N; \\N | gives 2 rows. If that means a missing value, set relations.a.null_values to ['\\N'].
          {join: {source: a, target: b, on: k}}     | k/NA/NA     | k/NA    | NA NA; NA NA | relations.a.null_values to ['NA'].
          {join: {source: a, target: b, on: k}}     | k/NA/NO     | k/NA    | NA NA |
          {join: {source: a, target: b, on: k=j}}   | k/1/2       | j/2     | 2 2 |
          {join: {source: a, target: b, on: 'k = j, v'}} | k,v/1,x/1,y | j,v/1,y | 1 y 1 y |
          {join: {source: a, target: b, on: k=j}}   | k=j/1/2     | k=j/2   | 2 2 |
          """)
  void keysAreExactAndDoubtsAreVoiced(String query, String a, String b, String rows, String warning)
      throws IOException {
    assertThat(rows(query, a, b)).isEqualTo(rows);
    assertWarned(warning);
  }

  @ParameterizedTest
  @CsvSource({"007, leading zeros", "1 200, spaces", "+7, the spelling of numbers"})
  void declaringOneSideLosesAMatchWithAWarning(String key, String difference) throws IOException {
    optionsOfA = ", columns: {k: int}";
    String file = "k/1/" + key;
    assertThat(rows("{join: {source: a, target: b, on: k}}", file, file)).isEqualTo("1 1");
    assertWarned("'%s' differ only in %s.".formatted(key, difference));
  }

  @Test
  void numberedColumnsSuggestThatThereIsNoHeader() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "1,2,3\n4,5,6\n");
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> Workload.ofFiles(file, file, "column1=column3", CsvOptions.AUTO, List.of())))
        .hasMessageThat()
        .contains("--no-header");
  }

  private void assertWarned(String warning) {
    assertThat(warnings).hasSize(warning == null ? 0 : 1);
    warnings.forEach(given -> assertThat(given).contains(warning));
    warnings.clear();
  }

  private String refusal(String query, String a, String b) {
    return assertThrows(BadInputException.class, () -> rows(query, a, b)).getMessage();
  }

  private String rows(String query, String a, String b) throws IOException {
    LoadedQuery loaded = load(query, a, b).loadData(warnings::add);
    loaded.evaluate(warnings::add);
    return Evaluator.rows(loaded.query()).stream()
        .map(row -> String.join(" ", row))
        .collect(joining("; "));
  }

  private Workload load(String query, String a, String b) throws IOException {
    Files.writeString(folder.resolve("a.csv"), a.replace('/', '\n'));
    Files.writeString(folder.resolve("b.csv"), b.replace('/', '\n'));
    String text =
        "%srelations: {a: {file: a.csv%s}, b: {file: b.csv}}\nquery: %s"
            .formatted(topKeys, optionsOfA, query);
    return Workload.load(Files.writeString(folder.resolve("w.yaml"), text).toString(), List.of());
  }
}
