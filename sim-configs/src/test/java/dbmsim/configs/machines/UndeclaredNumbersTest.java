package dbmsim.configs.machines;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.base.Strings;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.testing.Trial;
import dbmsim.core.oracle.Evaluator;
import dbmsim.core.query.Query;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files of numbers that Java's formatter spelled in many ways, with no declaration. SQLite holds
 * each cell beside its true value, so it judges without reading any spelling.
 */
final class UndeclaredNumbersTest {
  private static final List<Locale> LOCALES =
      List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"));
  private static final List<String> PATTERNS =
      List.of("#,##0.##", "#,##0.00", "0.##", "000.##", "0.########E0", "+0.0#;-0.0#");
  private static final List<String> SIGNS = List.of("<", ">=", "<>");
  private static final String EXTREME =
      "(SELECT cell FROM kept WHERE k = t.k ORDER BY cents %1$s, cell %1$s LIMIT 1)";

  @TempDir Path folder;

  static List<String> machines() {
    return Documents.MACHINES.names();
  }

  @ParameterizedTest
  @MethodSource("machines")
  void agreesWithSqlite(String machine) throws IOException, SQLException {
    boolean aggregates = !List.of("cellular", "intra-bucket").contains(machine);
    for (int seed = 0; seed < 12; seed++) {
      try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:");
          Statement statement = database.createStatement()) {
        statement.execute("CREATE TABLE a (k TEXT, cell TEXT, cents INTEGER)");
        fill(database, new Random(seed), LOCALES.get(seed % LOCALES.size()));
        String sign = SIGNS.get(seed % SIGNS.size());
        statement.execute("CREATE VIEW kept AS SELECT * FROM a WHERE cents " + sign + " 100000");
        String yaml = "{select: {from: a, where: v " + sign + " 1000}}";
        String sql = "SELECT k, cell FROM kept";
        if (aggregates) {
          yaml =
              "{aggregate: {from: %s, by: k, compute: {l: min(v), h: max(v), s: sum(v)}}}"
                  .formatted(yaml);
          sql =
              "SELECT k, %s, %s, rtrim(rtrim(printf('%%.2f', sum(cents) / 100.0), '0'), '.') FROM kept AS t GROUP BY k"
                  .formatted(EXTREME.formatted("ASC"), EXTREME.formatted("DESC"));
        }
        check(machine, load(yaml), rows(statement.executeQuery(sql)), seed);
      }
    }
  }

  private static void check(String machine, Query query, List<List<String>> expected, int seed) {
    assertWithMessage("seed %s", seed).that(expected).isNotEmpty();
    assertWithMessage("the evaluator, seed %s", seed)
        .that(Evaluator.rows(query))
        .containsExactlyElementsIn(expected);
    assertWithMessage("the machine, seed %s", seed)
        .that(Trial.run(machine, query).rows())
        .containsExactlyElementsIn(expected);
  }

  /** Values repeat, so that equal numbers meet in different spellings. */
  private void fill(Connection database, Random random, Locale locale)
      throws IOException, SQLException {
    int[] values = random.ints(8, -300_000, 300_000).toArray();
    values[0] = 100_000;
    values[1] = 123_456_700;
    StringBuilder file = new StringBuilder("k\tv\n");
    try (PreparedStatement insert = database.prepareStatement("INSERT INTO a VALUES (?, ?, ?)")) {
      for (int row = 0; row < 40; row++) {
        int cents = values[random.nextInt(values.length)];
        String pattern = PATTERNS.get(random.nextInt(PATTERNS.size()));
        DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(locale));
        String cell = row % 9 == 8 ? "" : format.format(BigDecimal.valueOf(cents, 2));
        String key = "k" + random.nextInt(4);
        file.append(key).append('\t').append(cell).append('\n');
        insert.setString(1, key);
        insert.setString(2, Strings.emptyToNull(cell));
        insert.setObject(3, cell.isEmpty() ? null : cents);
        insert.executeUpdate();
      }
    }
    Files.writeString(folder.resolve("a.tsv"), file);
  }

  private Query load(String query) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("w.yaml"), "relations: {a: {file: a.tsv}}\nquery: " + query);
    return Workload.load(file.toString(), List.of()).query();
  }

  private static List<List<String>> rows(ResultSet result) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    while (result.next()) {
      List<String> row = new ArrayList<>();
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row.add(result.getString(column));
      }
      rows.add(row);
    }
    return rows;
  }
}
