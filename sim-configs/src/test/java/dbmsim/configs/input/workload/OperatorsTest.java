package dbmsim.configs.input.workload;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dbmsim.configs.input.schema.JsonSchemas;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each operator as a user writes it, with answers worked by hand. */
final class OperatorsTest {
  private static final String RELATIONS =
      """
      relations:
        stock: {file: stock.csv, columns: {qty: int, price: decimal}}
        parts: {file: parts.csv}
      query:\s\
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {semijoin: {source: parts, target: stock, on: part}}  | part | bolt; nut
          {project: {from: stock, columns: SHOP}}               | shop | ; x; y
          {distinct: {from: stock, on: part}}     | shop,part,qty,price | x,bolt,10,0.1; x,nut,9,0.2
          {duplicates: {from: stock, on: [shop]}} | shop,part,qty,price | x,bolt,10,0.1; x,nut,9,0.2
          {distinct: {from: {project: {from: stock, columns: [part, qty]}}, on: part}} | part,qty | bolt,; nut,9
          {union: [{project: {from: stock, columns: qty}}, parts]}       | qty  | ; 10; 2; 9; bolt; nut
          {intersect: [parts, {project: {from: stock, columns: part}}]}  | part | bolt; nut
          {difference: [{project: {from: stock, columns: shop}}, parts]} | shop | ; x; y
          {divide: {dividend: {project: {from: stock, columns: [shop, part]}}, divisor: parts}} | shop | x
          {aggregate: {from: stock, by: part, compute: {n: count, q: count(qty), s: SUM(price)}}} | part,n,q,s | bolt,3,2,12.1; nut,1,1,0.2
          {aggregate: {from: stock, compute: {a: min(qty), b: max(price), c: max("shop")}}} | a,b,c | 2,10,y
          {aggregate: {from: {select: {from: stock, where: qty > 2}}, compute: {a: avg(qty)}}} | a | 9.5
          {aggregate: {from: {select: {from: stock, where: price > 0.1}}, compute: {a: avg(price)}}} | a | 4.066666666666667
          {aggregate: {from: {select: {from: stock, where: qty > 99}}, compute: {n: count(*), s: sum(qty)}}} | n,s | 0,
          """)
  void results(String text, String header, String rows) throws IOException {
    Query query = load(text).query();
    assertThat(String.join(",", query.schema().names())).isEqualTo(header);
    assertThat(
            Evaluator.rows(query).stream()
                .map(row -> String.join(",", row))
                .sorted()
                .collect(joining("; ")))
        .isEqualTo(rows);
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(JsonSchemas.workloads(Catalog.onClassPath()))
                .validate(RELATIONS + text, InputFormat.YAML))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {union: [stock, parts]}                            | the first has 4 (shop, part, qty, price) and the second 1 (part)
          {difference: [stock]}                              | expected two relations
          {project: {from: stock, columns: [qty, QTY]}}      | is named twice
          {distinct: {from: stock, on: []}}                  | at least one column
          {divide: {dividend: parts, divisor: stock}}        | the dividend needs every column of the divisor: no column 'shop'
          {divide: {dividend: parts, divisor: parts}}        | no column is left
          {aggregate: {from: stock, compute: {s: summ(qty)}}} | Did you mean 'sum'?
          {aggregate: {from: stock, compute: {s: max}}}       | max needs a column
          {aggregate: {from: stock, compute: {s: sum(qty * price)}}} | needs a 'compute' operator first
          {values: {columns: x, rows: [[bolt]]}}              | there are no columns here. Write a text as "'bolt'".
          {aggregate: {from: stock, compute: {}}}             | at least one column to compute
          {aggregate: {from: stock, by: qty, compute: {qty: count}}} | has this name already
          """)
  void mistakesAreFoundOnLoading(String text, String message) {
    String error = assertThrows(BadInputException.class, () -> load(text)).getMessage();
    assertThat(error).contains("w.yaml:4:");
    assertThat(error).contains(message);
  }

  @Test
  void aColumnCalledScaleHidesTheWorkloadsExceptInAPlainComparison() throws IOException {
    String from = "{values: {columns: [n, scale], rows: [[1, 5], [3, 7]]}}";
    assertThat(rows("{compute: {from: " + from + ", columns: {a: 2 * scale, b: scale * 2}}}"))
        .containsExactly(List.of("10", "10"), List.of("14", "14"));
    assertThat(rows("{select: {from: " + from + ", where: n < 2 * scale}}"))
        .containsExactly(List.of("1", "5"));
  }

  private List<List<String>> rows(String query) throws IOException {
    return Evaluator.rows(load(query).query());
  }

  private Workload load(String query) throws IOException {
    Files.writeString(
        folder.resolve("stock.csv"),
        "shop,part,qty,price\nx,bolt,10,0.1\nx,nut,9,0.2\ny,bolt,2,10\n,bolt,,2\n");
    Files.writeString(folder.resolve("parts.csv"), "part\nbolt\nnut\n");
    Path file = Files.writeString(folder.resolve("w.yaml"), RELATIONS + query);
    return Workload.load(file.toString(), List.of());
  }
}
