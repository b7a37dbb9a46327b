package dbmsim.configs.input.sql;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.ImmutableMultiset;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.sql.RandomSql.Name;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.testing.RandomMachines;
import dbmsim.configs.testing.Thorough;
import dbmsim.configs.testing.Trial;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.plan.Repertoire;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Digits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random SQL, against SQLite's reading of the same text. The reference evaluator is given our tree,
 * so only this can show that the tree means what the SQL does.
 */
class SqlAgainstSqliteTest {
  /** -Dseeds=20000 -Dfirst=1000 makes a long search of it. */
  private static final int SEEDS = Integer.getInteger("seeds", 0);

  private static final int FIRST = Integer.getInteger("first", 0);

  /** The limits that docs/sql.md states, which a random query may meet. */
  private static final Pattern LIMITS =
      Pattern.compile("too large a plan|nests too many|more than 32 tables");

  @TempDir Path folder;

  @Test
  void theTreeGivesSqlitesRows() throws Exception {
    search(FIRST, 25, (query, random) -> Evaluator.rows(query));
  }

  @Test
  @Thorough
  void theTreeGivesSqlitesRowsForManyMore() throws Exception {
    search(FIRST + 1000, 1000, (query, random) -> Evaluator.rows(query));
  }

  @ParameterizedTest
  @ValueSource(strings = {"himod", "grace", "conventional"})
  void aRandomMachineGivesSqlitesRows(String machine) throws Exception {
    search(FIRST + 100, 2, (query, random) -> run(machine, query, random));
  }

  @ParameterizedTest
  @Thorough
  @ValueSource(strings = {"himod", "grace", "conventional"})
  void manyMoreMachinesGiveSqlitesRows(String machine) throws Exception {
    search(FIRST + 200, 60, (query, random) -> run(machine, query, random));
  }

  private static List<List<String>> run(String machine, Query query, Random random) {
    List<String> settings;
    do {
      settings = RandomMachines.settings(machine, random);
    } while (!MachineSpec.load(machine, Setting.parseAll(settings))
        .design()
        .repertoire()
        .containsAll(List.of(Repertoire.values())));
    return Trial.run(machine, query, settings).rows();
  }

  private interface Engine {
    List<List<String>> rows(Query query, Random random);
  }

  private void search(int first, int usual, Engine engine) throws Exception {
    int seeds = SEEDS > 0 ? SEEDS : usual;
    List<String> failures = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    for (int seed = first; seed < first + seeds; seed++) {
      Random random = new Random(seed * 1_000_003L);
      RandomSql.Text sql = new RandomSql(random).query();
      try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite::memory:")) {
        Node.Mapping workload;
        List<List<String>> expected;
        int draws = 0;
        // Over half of the first draws give no rows, which a wrong plan would give as well.
        do {
          workload = tables(random, sqlite).with("sql", sql.ours());
          expected = rows(sqlite, sql.sqlites());
        } while (expected.isEmpty() && ++draws <= seed % 8);
        List<List<String>> actual =
            engine.rows(Workload.of("random", workload, List.of()).query(warning -> {}), random);
        if (sql.ordered()
            ? !actual.equals(expected)
            : !ImmutableMultiset.copyOf(actual).equals(ImmutableMultiset.copyOf(expected))) {
          failures.add(
              "%s\n  seed %s gives %s, not %s".formatted(sql.ours(), seed, actual, expected));
        }
      } catch (BadInputException | SQLException e) {
        if (LIMITS.matcher(e.getMessage()).find()) {
          refused.add("seed %s: %s".formatted(seed, e.getMessage()));
        } else {
          failures.add("%s\n  seed %s: %s".formatted(sql.ours(), seed, e.getMessage()));
        }
      }
    }
    failures.sort(Comparator.comparingInt(failure -> failure.indexOf('\n')));
    assertWithMessage("the failures, shortest first").that(String.join("\n", failures)).isEmpty();
    assertWithMessage("set aside: %s", refused).that(refused.size()).isAtMost(1 + seeds / 50);
  }

  /** Fills the tables in SQLite and in files, and gives a workload of the files. */
  private Node.Mapping tables(Random random, Connection sqlite) throws IOException, SQLException {
    Node.Mapping types = Node.Mapping.empty();
    for (Name column : RandomSql.COLUMNS) {
      types = types.with(column.text(), Scalars.nameOf(column.kind()));
    }
    Node.Mapping relations = Node.Mapping.empty();
    try (java.sql.Statement statement = sqlite.createStatement()) {
      statement.execute("pragma case_sensitive_like = on");
      for (String table : RandomSql.TABLES) {
        statement.execute("drop table if exists " + table);
        statement.execute(
            "create table " + table + " (a int, b int, value real, x text, day text)");
        StringBuilder csv = new StringBuilder(String.join(",", types.keys()) + "\n");
        boolean nulls = random.nextInt(3) > 0;
        for (int rows = random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(7); rows > 0; rows--) {
          List<String> cells =
              RandomSql.COLUMNS.stream()
                  .map(
                      c ->
                          nulls && random.nextInt(4) == 0
                              ? ""
                              : RandomSqlValues.cell(random, c.kind()))
                  .toList();
          csv.append(RandomSql.list(5, i -> '"' + cells.get(i) + '"').replace(", ", ","))
              .append('\n');
          statement.execute(
              "insert into %s values (%s)"
                  .formatted(
                      table,
                      RandomSql.list(
                          5, i -> "nullif('" + cells.get(i).replace("'", "''") + "', '')")));
        }
        Path file = Files.writeString(folder.resolve(table + ".csv"), csv);
        relations =
            relations.with(
                table, Node.Mapping.empty().with("file", file.toString()).with("columns", types));
      }
    }
    return Node.Mapping.empty().with("relations", relations);
  }

  private static List<List<String>> rows(Connection sqlite, String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (java.sql.Statement statement = sqlite.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object cell = result.getObject(i);
          row.add(
              cell instanceof Double number
                  ? Digits.text(new BigDecimal(number))
                  : cell == null ? "" : cell.toString());
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
