package dbmsim.configs.testing;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Evaluates a query in SQLite, as an outside judge. Every cell is stored as text, or NULL if empty,
 * and every table and subquery calls its columns c0, c1 and so on.
 */
public final class Sqlite {
  private final Connection database;
  private int tables;

  private Sqlite(Connection database) {
    this.database = database;
  }

  /** The query's rows, in no set order, with the empty text for NULL. */
  public static List<List<String>> rows(Query query) {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:")) {
      database.setAutoCommit(false);
      Sqlite sqlite = new Sqlite(database);
      return sqlite.fetch(sqlite.sql(query), query.schema().size());
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** A relation's rows in the same form, for comparing. */
  public static List<List<String>> rows(Relation relation) {
    return IntStream.range(0, relation.size()).<List<String>>mapToObj(relation::row).toList();
  }

  private String sql(Query query) throws SQLException {
    if (query instanceof Query.Stored stored) {
      return "SELECT * FROM " + load(stored.relation());
    } else if (query instanceof Query.Select select) {
      return "SELECT * FROM (" + sql(select.from()) + ") WHERE " + sql(select.where());
    } else if (query instanceof Query.Join join) {
      int split = join.source().schema().size();
      return "SELECT %s FROM (%s) AS s JOIN (%s) AS t ON %s"
          .formatted(
              list(
                  join.schema().size(),
                  ", ",
                  i -> (i < split ? "s.c" + i : "t.c" + (i - split)) + " AS c" + i),
              sql(join.source()),
              sql(join.target()),
              list(
                  join.sourceKey().size(),
                  " AND ",
                  i -> "s.c" + join.sourceKey().get(i) + " = t.c" + join.targetKey().get(i)));
    }
    throw new IllegalArgumentException("no SQL for " + query.getClass().getSimpleName());
  }

  private static String sql(Condition condition) {
    if (condition instanceof Condition.And and) {
      return "(" + sql(and.left()) + " AND " + sql(and.right()) + ")";
    } else if (condition instanceof Condition.Or or) {
      return "(" + sql(or.left()) + " OR " + sql(or.right()) + ")";
    } else if (condition instanceof Condition.Not not) {
      return "(NOT " + sql(not.operand()) + ")";
    } else if (condition instanceof Condition.IsNull isNull) {
      return "(c" + isNull.column() + " IS NULL)";
    } else if (condition instanceof Condition.CompareNumber test) {
      return "(%s %s %s)"
          .formatted(number("c" + test.column()), sign(test.comparison()), test.number());
    }
    Condition.CompareText test = (Condition.CompareText) condition;
    return "(c%s %s '%s')"
        .formatted(test.column(), sign(test.comparison()), test.text().replace("'", "''"));
  }

  /** A cell as a number, or NULL. Only text that spells a number equals its own cast. */
  private static String number(String cell) {
    return "CASE WHEN CAST(%1$s AS NUMERIC) = %1$s THEN CAST(%1$s AS NUMERIC) END".formatted(cell);
  }

  private static String sign(Comparison comparison) {
    return switch (comparison) {
      case EQUAL -> "=";
      case NOT_EQUAL -> "<>";
      case LESS -> "<";
      case LESS_OR_EQUAL -> "<=";
      case GREATER -> ">";
      case GREATER_OR_EQUAL -> ">=";
    };
  }

  private String load(Relation relation) throws SQLException {
    String table = "t" + tables++;
    int columns = relation.schema().size();
    try (Statement create = database.createStatement()) {
      create.execute(
          "CREATE TABLE " + table + " (" + list(columns, ", ", i -> "c" + i + " TEXT") + ")");
    }
    try (PreparedStatement insert =
        database.prepareStatement(
            "INSERT INTO " + table + " VALUES (" + list(columns, ", ", i -> "?") + ")")) {
      for (int row = 0; row < relation.size(); row++) {
        for (int column = 0; column < columns; column++) {
          insert.setString(column + 1, Strings.emptyToNull(relation.cell(row, column)));
        }
        insert.executeUpdate();
      }
    }
    return table;
  }

  private List<List<String>> fetch(String sql, int columns) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= columns; column++) {
          row.add(Strings.nullToEmpty(result.getString(column)));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static String list(int size, String separator, IntFunction<String> item) {
    return IntStream.range(0, size).mapToObj(item).collect(joining(separator));
  }
}
