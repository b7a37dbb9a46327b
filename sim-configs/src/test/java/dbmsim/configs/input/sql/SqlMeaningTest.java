package dbmsim.configs.input.sql;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.configs.input.csv.CsvOptions;
import dbmsim.configs.input.workload.LoadedQuery;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Yaml;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What SQLite cannot judge, worked out by hand: types, names, exact numbers and mistakes. */
class SqlMeaningTest {
  @TempDir Path folder;

  private Workload workload(String sql) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.csv"),
            """
            id,Name,zip,price,Year,day,order,unit price
            1,ann,01234,1.50,1999,1999-12-31,x,3.0
            2,bob,99999,2.00,2000,2000-02-29,y,4.0
            3,Cé,00012,10.25,2000,,z,5.0
            3,dave,12345,,2001,2001-01-01,,6.0
            """);
    Node text = Node.Scalar.of(sql.replace("\\n", "\n"), Origin.of("--sql"));
    return Workload.ofSql(text, List.of("p=" + file), CsvOptions.AUTO, List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select 7/2, -7/2, 7/2.0, 1/0, 1e3/8, 0.1+0.2 => [[3, -3, 3.5, , 125, 0.3]]
          select 9223372036854775807 + 1, 2147483647 * 2 => [[9223372036854775808, 4294967294]]
          select cast(2.567 as decimal(3,1)), cast(-2.9 as int), cast('abc' as char(2)) => [[2.6, -2, ab]]
          select avg(id), sum(id) / count(*), max("unit price") / 4 from p => [[2.25, 2, 1.5]]
          select min(zip), max(zip) || '!' from P => [[00012, 99999!]]
          select id from p where zip = 1234 or id = '2' order by 1 => [[1], [2]]
          select day + interval '1' year, day - interval 400 day from p where id = 2 => [[2001-02-28, 1999-01-25]]
          select id from p where day >= date('2000-01-01') and day like '2000%' => [[2]]
          select price from p order by price limit 2 => [[], [1.5]]
          select year + 1 y, count(*) c from p group by y having c > 1 => [[2001, 2]]
          select year from p group by year order by count(*) desc, max(id) => [[2000], [1999], [2001]]
          select x || '|' from (values ('a'), ('bbb')) t(x) where x <> 'a  ' order by 1 => [[a|], [bbb|]]
          select count(distinct id), count(distinct year), sum(id) from p => [[3, 3, 9]]
          select (select name from p q where q.id = p.id) from p where id < 3 order by 1 => [[ann], [bob]]
          select count(*) from p where 0 = (select count(*) from p q where q.id = p.id + 2) => [[3]]
          select (select name from p q where q.year = p.id and q.id = p.id) from p where id = 1 => [[]]
          select (select count(*) from (select max(id) from p q where q.id > p.id)) from p where id = 3 => [[1], [1]]
          select (select sum((select count(*) from p c where c.id < b.id) + (select count(*) from p c where c.id > b.id)) from (select * from p where id < o.id) a, p b) from p o where id = 2 => [[10]]
          select count(*) from p where id not in (select price from p) => [[0]]
          select id from p a left join p b using (id) join p c using (id) where id = 2 => [[2]]
          select id, count(*) from p full join (select 9 id) q using (id) where id > 2 group by id order by id => [[3, 2], [9, 1]]
          create or replace view v(k) as select id + 1 from p; select max(k) from v; => [[4]]
          select position('n' in name), substring(name from 2 for 1), right(name, 2) from p where id = 1 => [[2, n, nn]]
          """)
  void givesTheRows(String sql, String rows) throws IOException {
    assertThat(Evaluator.rows(workload(sql).query(warning -> {})).toString()).isEqualTo(rows);
  }

  @Test
  void columnsAreNamedAsTheyWereWritten() throws IOException {
    Query query =
        workload("select *, (year+1)*2, id as value, p.order, upper( name ) from p").outline();
    assertThat(String.join("|", query.schema().names()))
        .isEqualTo(
            "id|Name|zip|price|Year|day|order|unit price|(year+1)*2|value|order_2|upper( name )");
  }

  @Test
  void typesComeFromTheCells() throws IOException {
    Node plan = workload("select 1 from p").plan().orElseThrow();
    assertThat(Yaml.writeInline(plan.asMapping().require("columns")))
        .isEqualTo(
            "{p: {id: int, zip: text, price: decimal, Year: int, day: date, unit price: decimal}}");
  }

  @Test
  void textThatIsReadAsADateButIsNoneGetsAWarning() throws IOException {
    List<String> warnings = new ArrayList<>();
    workload("select extract(month from day) from p").query(warnings::add);
    assertThat(warnings).isEmpty();
    workload("select id from p where zip > date '2000-01-01'").query(warnings::add);
    assertThat(warnings)
        .containsExactly(
            "--sql: dates are read only as YYYY-MM-DD, so cells of 'zip' such as '01234' count as"
                + " NULL.");
    workload("select year(id) from p").query(warnings::add);
    assertThat(warnings.get(1)).endsWith("so the numbers of 'id' count as NULL.");
  }

  @Test
  void aScalarSubqueryOfSeveralRowsIsAMistake() throws IOException {
    LoadedQuery query =
        workload("select (select name from p q where q.id = p.id) from p").loadData(warning -> {});
    assertThat(assertThrows(BadInputException.class, () -> query.evaluate(hint -> {})))
        .hasMessageThat()
        .contains("there are 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select id,\\n  nme from p => line 2, column 3: no column is called 'nme' here. Did you mean 'Name'?
          select id from pp => line 1, column 16: no table is called 'pp' here. Did you mean 'p'?
          select name form p => line 1, column 18: did not expect 'p' here. Did you mean FROM?
          select name, from p => line 1, column 14: did not expect 'from' here. Is there a comma too many?
          select 1 from p where name = 'x => line 1, column 30: this quote is never closed.
          select 1 from p where name = "ann" => Text goes in 'single quotes'.
          select lenght(name) from p => column 8: dbmsim does not support a function called 'lenght'. Did you mean 'length'?
          select name, count(*) from p => column 8: 'name' is not grouped.
          select (select p.id) from p group by year => column 16: 'p.id' is not grouped.
          select 1 from p where id = 'abc' => column 28: a number is needed here
          select 1 from p where day = '2000-02-30' => column 29: '2000-02-30' is not a date.
          select day + 1 from p => Use INTERVAL
          select top 5 name from p => column 12: did not expect '5' here. Write LIMIT
          select 1; select 2 => column 11: a second statement begins here.
          select rank() over (order by id) from p => column 15: dbmsim does not support window functions
          with recursive r as (select 1) select * from r => column 6: dbmsim does not support WITH RECURSIVE
          select year from p group by rollup(year) => does not support ROLLUP
          delete from p => does not support DELETE
          select (select sum(p.id) from p q) from p => does not support an aggregate of an outer query's
          select (select 1 from p q where q.id = p.id limit 1) from p => column 9: dbmsim does not support LIMIT
          select 1 from p a full join p b using (id) join p c using (id) => does not support USING after
          """)
  void aMistakeIsNamedWithItsPlace(String sql, String message) {
    assertThat(refusal(sql)).contains(message);
  }

  @Test
  void theLimitsHold() {
    assertThat(refusal("select 1" + " ".repeat(20_000))).contains("the most is 20,000");
    assertThat(refusal("select " + "(".repeat(33) + "1" + ")".repeat(33))).contains("32 deep");
    assertThat(refusal("select 1 from " + RandomSql.list(17, i -> "p p" + i)))
        .contains("more than 16 tables");
    String doubling =
        RandomSql.list(40, i -> "v%s as (select 1 from v%2$s a, v%2$s b)".formatted(i + 1, i));
    assertThat(refusal("with v0 as (select 1 from p), " + doubling + " select 1 from v40"))
        .contains("more than 32 tables");
    assertThat(refusal("select 1" + "+id".repeat(6000) + " from p")).contains("too long");
  }

  @Test
  void anExpressionThatDoublesAtEachLevelIsRefused() {
    assertThat(refusal("select " + nested("right(%s, 2)", "name", 30) + " from p"))
        .contains("too long");
    String choice = "case %s when 1 then 2 when 2 then 3 when 3 then 1 end";
    assertThat(refusal("select " + nested(choice, "id", 30) + " from p")).contains("too long");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select a.id, a.year from (%s) a full join p b on a.id = b.id",
        "select count(distinct id) id, count(distinct year) year from (%s)",
        "select id, year from (%s) a where 1 = (select count(*) from p where id < a.id)"
      })
  void aPlanThatDoublesAtEachLevelIsRefused(String level) {
    assertThat(refusal(nested(level, "select id, year from p", 20))).contains("too large a plan");
  }

  @Test
  @Thorough
  void viewsThatEachUseAColumnTwiceDoNotStallThePlanner() throws IOException {
    String level = "select a + a a from (%s)";
    String rows = nested(level, "select id a from p where id = o.id and id < 3", 30);
    givesTheRows("select count(*) from p o where exists (" + rows + ")", "[[2]]");
    String value = nested(level, "select max(id) a from p where id = o.id", 30);
    assertThat(refusal("select (" + value + ") from p o")).contains("too long");
  }

  @Test
  void subqueriesSideBySideDoNotCopyEachOther() throws IOException {
    String counts =
        RandomSql.list(12, i -> "(select count(*) from p q where q.id < p.id + " + i % 3 + ")");
    givesTheRows(
        "select " + counts + " from p where id = 1", "[[0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2]]");
  }

  @Test
  void aLongUnionIsNotTooDeep() throws IOException {
    String union = RandomSql.list(100, i -> "select " + i + " n").replace(",", " union all");
    givesTheRows("select count(*), sum(n) from (" + union + ")", "[[100, 4950]]");
  }

  private static String nested(String level, String innermost, int depth) {
    return depth == 0 ? innermost : level.formatted(nested(level, innermost, depth - 1));
  }

  private String refusal(String sql) {
    String message = assertThrows(BadInputException.class, () -> workload(sql)).getMessage();
    assertThat(message).startsWith("--sql: ");
    return message;
  }
}
