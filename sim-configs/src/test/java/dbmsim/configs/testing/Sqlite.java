package dbmsim.configs.testing;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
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
 * and every operator makes a table with the columns c0, c1 and so on. A last column, n, is the
 * row's place in its stored relation, or NULL once that has no meaning.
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
      SqliteDecimals.install(database);
      Sqlite sqlite = new Sqlite(database);
      return sqlite.fetch("SELECT * FROM " + sqlite.table(query), query.schema().size());
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** A relation's rows in the same form, for comparing. */
  public static List<List<String>> rows(Relation relation) {
    return IntStream.range(0, relation.size()).<List<String>>mapToObj(relation::row).toList();
  }

  private String table(Query query) throws SQLException {
    String select = sql(query);
    String table = "t" + tables++;
    try (Statement statement = database.createStatement()) {
      statement.execute(
          "CREATE TABLE %s (%s, n INTEGER)"
              .formatted(table, list(query.schema().size(), ", ", i -> "c" + i + " TEXT")));
      statement.execute("INSERT INTO " + table + " " + select);
    }
    return table;
  }

  private String sql(Query query) throws SQLException {
    if (query instanceof Query.Stored stored) {
      return "SELECT *, rowid FROM " + load(stored.relation());
    } else if (query instanceof Query.Select select) {
      return "SELECT * FROM " + table(select.from()) + " WHERE " + sql(select.where());
    } else if (query instanceof Query.Join join) {
      return "SELECT %s, %s, NULL FROM %s AS s JOIN %s AS t ON %s"
          .formatted(
              names("s.", all(join.source())),
              names("t.", all(join.target())),
              table(join.source()),
              table(join.target()),
              equal(join.sourceKey(), join.targetKey()));
    } else if (query instanceof Query.Semijoin join) {
      return "SELECT * FROM %s AS s WHERE EXISTS (SELECT 1 FROM %s AS t WHERE %s)"
          .formatted(
              table(join.source()),
              table(join.target()),
              equal(join.sourceKey(), join.targetKey()));
    } else if (query instanceof Query.Project project) {
      return "SELECT DISTINCT %s, NULL FROM %s"
          .formatted(names("", project.columns()), table(project.from()));
    } else if (query instanceof Query.Distinct distinct) {
      Schema schema = query.schema();
      String order =
          list(
              schema.size(),
              ", ",
              i ->
                  schema.column(i).type() == ColumnType.INT
                      ? "CAST(c" + i + " AS INTEGER)"
                      : "c" + i);
      return windowed(
          distinct.from(),
          "row_number() OVER (PARTITION BY %s ORDER BY n, %s) = 1"
              .formatted(names("", distinct.key()), order));
    } else if (query instanceof Query.Duplicates duplicates) {
      return windowed(
          duplicates.from(),
          "count(*) OVER (PARTITION BY %s) > 1".formatted(names("", duplicates.key())));
    } else if (query instanceof Query.SetOperation set) {
      return "SELECT %1$s, NULL FROM %2$s %3$s SELECT %1$s, NULL FROM %4$s"
          .formatted(
              names("", all(query)),
              table(set.left()),
              set.operator() == SetOperator.DIFFERENCE ? "EXCEPT" : set.operator(),
              table(set.right()));
    } else if (query instanceof Query.Divide divide) {
      return divide(divide);
    }
    return aggregate((Query.Aggregate) query);
  }

  private String windowed(Query from, String test) throws SQLException {
    return "SELECT %s, n FROM (SELECT *, %s AS kept FROM %s) WHERE kept"
        .formatted(names("", all(from)), test, table(from));
  }

  /** Codd's definition: all quotients, less those that lack a pairing with a divisor row. */
  private String divide(Query.Divide divide) throws SQLException {
    return """
    SELECT %1$s, NULL FROM %2$s AS s EXCEPT SELECT %3$s, NULL FROM (
      SELECT %1$s, %4$s FROM %2$s AS s, %5$s AS t EXCEPT SELECT %1$s, %6$s FROM %2$s AS s)
    """
        .formatted(
            names("s.", divide.quotient()),
            table(divide.dividend()),
            names("", divide.quotient()),
            list(divide.key().size(), ", ", i -> "t.c" + i + " AS d" + i),
            table(divide.divisor()),
            names("s.", divide.key()));
  }

  private String aggregate(Query.Aggregate aggregate) throws SQLException {
    String by = names("", aggregate.by());
    String computed =
        aggregate.compute().stream()
            .map(computation -> sql(computation, aggregate.from().schema()))
            .collect(joining(", "));
    String from = table(aggregate.from());
    return by.isEmpty()
        ? "SELECT %s, NULL FROM %s".formatted(computed, from)
        : "SELECT %1$s, %2$s, NULL FROM %3$s GROUP BY %1$s".formatted(by, computed, from);
  }

  private static String sql(Computation computation, Schema from) {
    if (computation.column().isEmpty()) {
      return "count(*)";
    }
    Column column = from.column(computation.column().getAsInt());
    String cell = "c" + computation.column().getAsInt();
    String value =
        switch (column.type()) {
          case TEXT -> cell;
          case INT -> "CAST(" + cell + " AS INTEGER)";
          case DECIMAL -> cell + " COLLATE decimal";
        };
    boolean small = column.type() == ColumnType.INT && column.width() == Integer.BYTES;
    return switch (computation.function()) {
      case COUNT, MIN, MAX -> computation.function() + "(" + value + ")";
      case SINGLE -> "min(" + value + ")";
      case SUM -> small ? "sum(" + value + ")" : "decimal_sum(group_concat(" + cell + "), NULL)";
      case AVG -> "decimal_sum(group_concat(%1$s), count(%1$s))".formatted(cell);
    };
  }

  private static List<Integer> all(Query query) {
    return IntStream.range(0, query.schema().size()).boxed().toList();
  }

  private static String names(String prefix, List<Integer> columns) {
    return list(columns.size(), ", ", i -> prefix + "c" + columns.get(i));
  }

  private static String equal(List<Integer> source, List<Integer> target) {
    return list(source.size(), " AND ", i -> "s.c" + source.get(i) + " = t.c" + target.get(i));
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
