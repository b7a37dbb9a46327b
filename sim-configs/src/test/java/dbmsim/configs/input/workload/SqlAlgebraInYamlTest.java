package dbmsim.configs.input.workload;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expressions, outer joins, bags and order as a user writes them, with answers worked by hand. */
final class SqlAlgebraInYamlTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          qty * price + 1                                  # 2; 2.8; 21;
          -qty - -1                                        # -9; -8; -1;
          1 + 2 * 3 - 8 / 16 || '!'                        # 6.5!; 6.5!; 6.5!; 6.5!
          qty / 3                                          # 3.333333333333333; 3; 0.6666666666666667;
          div(qty, 4) || mod(-qty, 4) || coalesce(qty / 0, 'x') # 2-2x; 2-1x; 0-2x;
          round(price * 12.5) || ' ' || round(qty, -1)     # 1 10; 3 10; 125 0;
          upper(substring(part, 2, 2)) || length(shop)     # OL1; UT1; OL1;
          replace(trim(part, 'bt'), 'o', '00')             # 00l; nu; 00l; 00l
          case part when 'nut' then 'n' when null then 1 end # ; n; ;
          case when qty > price then shop else 'no' end    # x; x; no; no
          qty between 2 and 9                              # 0; 1; 1;
          qty not in (2, 3, null)                          # ; ; 0;
          part like '_o%' and shop not like 'y!%' escape '!' # 1; 0; 1;
          nullif(shop, 'x')                                # ; ; y;
          add_months(sold, 1)                              # 2024-02-29; 2024-01-31; ;
          days_between(sold, add_days('2024-02-28', 2))    # 30; 61; ;
          weight + 1                                       # 96; 451; 1201; 8
          weight > "qty"                                   # 0; 0; 0; 0
          weight > ("qty")                                 # 1; 1; 1;
          """)
  void expressions(String expression, String cells) throws IOException {
    Query query = load("{compute: {from: stock, columns: {v: " + quoted(expression) + "}}}");
    assertThat(text(Evaluator.rows(query).stream())).isEqualTo(cells);
    assertThat(text(Trial.run("conventional", query).rows().stream())).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          {left_join: {source: parts, target: {project: {from: stock, columns: [part, qty]}}, on: part, where: qty > 9}} # bolt,bolt,10; nut,,; pin,,
          {antijoin: {source: parts, target: stock, on: part}}                     # pin
          {antijoin: {source: parts, target: stock, on: part, where: price > qty}} # nut; pin
          {semijoin: {source: parts, target: stock, where: parts.part < stock.part}} # bolt
          {aggregate: {from: {join: {source: stock, target: stock, on: shop, nulls_match: true}}, compute: {n: count}}} # 6
          {cross_join: {source: parts, target: {values: {columns: a, rows: [1 + 1]}}}} # bolt,2; nut,2; pin,2
          {union_all: [parts, parts]}                                              # bolt; bolt; nut; nut; pin; pin
          {difference_all: [{compute: {from: stock, columns: {p: part}}}, parts]}  # bolt; bolt
          {intersect_all: [{compute: {from: stock, columns: {p: part}}}, parts]}   # bolt; nut
          {compute: {from: {sort: {from: stock, by: weight desc, limit: 2, offset: 1}}, columns: {w: weight}}} # 450; 95
          {compute: {from: {sort: {from: stock, by: [shop nulls last, qty]}}, columns: {q: qty}}} # 9; 10; 2;
          {sort: {from: parts, limit: 2}}                                          # pin; bolt
          """)
  void operators(String tree, String rows) throws IOException {
    Query query = load(tree);
    Stream<List<String>> found =
        Trial.run("conventional", query).checkByEvaluator(tree).rows().stream();
    Stream<String> lines = found.map(row -> String.join(",", row));
    assertThat((query.isOrdered() ? lines : lines.sorted()).collect(joining("; ")).strip())
        .isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          uper(part) = 'X'       # character 1: no function is called 'uper'. Did you mean 'upper'?
          round(qty, 1, 2) = 1   # round takes 1 or 2 arguments, not 3.
          part + 1 > 2           # '+' needs numbers, but
          upper(part) * 2 > 2    # character 13: '*' needs numbers
          qty                    # this is a value, and not a condition
          qty not 5              # expected 'in', 'between' or 'like', but found '5'
          1e999 * 1e999 > qty    # the most is 1,000
          """)
  void mistakes(String where, String message) {
    String tree = "{select: {from: stock, where: " + quoted(where) + "}}";
    assertThat(assertThrows(BadInputException.class, () -> load(tree)))
        .hasMessageThat()
        .contains(message);
  }

  @Test
  void aMachineRefusesByNameWhatItCannotRun() throws IOException {
    Query query = load("{sort: {from: parts, by: part}}");
    assertThat(assertThrows(BadInputException.class, () -> Trial.run("cellular", query)))
        .hasMessageThat()
        .contains("cannot run sort");
  }

  @Test
  void theProcessorPaysForEachOperation() throws IOException {
    Query query = load("{compute: {from: stock, columns: {v: qty * price + 1}}}");
    long free = Trial.run("conventional", query, "costs.add=0 ms", "costs.multiply=0 ms").cycles();
    Trial paid =
        Trial.run("conventional", query, "costs.add=7 cycles", "costs.multiply=100 cycles");
    // The row without a qty is NULL at once.
    assertThat(paid.cycles() - free).isEqualTo(3 * 107);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static String text(Stream<List<String>> rows) {
    return rows.map(row -> row.get(0)).collect(joining("; ")).strip();
  }

  private Query load(String query) throws IOException {
    Files.writeString(
        folder.resolve("stock.csv"),
        """
        shop,part,qty,price,sold,weight
        x,bolt,10,0.1,2024-01-31,95
        x,nut,9,0.2,2023-12-31,450
        y,bolt,2,10,2023-02-29,1200
        ,bolt,,2,,7
        """);
    Files.writeString(folder.resolve("parts.csv"), "part\npin\nbolt\nnut\n");
    String workload =
        """
        relations:
          stock: {file: stock.csv, columns: {qty: int, price: decimal}}
          parts: {file: parts.csv}
        query:\s\
        """;
    Path file = Files.writeString(folder.resolve("w.yaml"), workload + query);
    return Workload.load(file.toString(), List.of()).query();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nullif(%s, 1)", "(%s > 0)", "(%s between 0 and 1)"})
  void aFormThatRepeatsItsOperandIsNotNestedWithoutEnd(String form) {
    String nested = "qty";
    for (int i = 0; i < 30; i++) {
      nested = form.formatted(nested);
    }
    mistakes(nested + " = 1", "repeats its operands too often");
  }
}
