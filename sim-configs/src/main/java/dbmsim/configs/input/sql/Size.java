package dbmsim.configs.input.sql;

import dbmsim.configs.input.csv.ColumnNames;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/** Bounds the work of planning, by counting a query's tables before any is read. */
final class Size extends SqlBasicVisitor<Void> {
  private static final int MOST_TABLES = 32;
  private static final int MOST_JOINED = 16;

  private final SqlText sql;

  /** The tables behind each item of a WITH, which count again at each use. */
  private final Map<String, Integer> views = new HashMap<>();

  private int tables;

  private Size(SqlText sql) {
    this.sql = sql;
  }

  static void check(SqlText sql, SqlNode query) {
    query.accept(new Size(sql));
  }

  @Override
  public Void visit(SqlCall call) {
    if (call instanceof SqlWithItem view) {
      int before = tables;
      tables = 0;
      view.query.accept(this);
      views.put(ColumnNames.fold(view.name.getSimple()), tables);
      tables = before;
      return null;
    }
    if (call instanceof SqlSelect select && count(select.getFrom()) > MOST_JOINED) {
      throw sql.error(select, "one FROM joins more than " + MOST_JOINED + " tables.");
    } else if (tables > MOST_TABLES) {
      throw sql.error(
          call, "the query reads more than " + MOST_TABLES + " tables, counting each use.");
    }
    return super.visit(call);
  }

  /** Counts the tables that a FROM names, and gives the number of its items. */
  private int count(@Nullable SqlNode from) {
    if (from instanceof SqlJoin join) {
      return count(join.getLeft()) + count(join.getRight());
    } else if (from instanceof SqlCall alias && alias.getKind() == SqlKind.AS) {
      return count(alias.operand(0));
    } else if (from instanceof SqlIdentifier name) {
      tables += Math.max(1, views.getOrDefault(ColumnNames.fold(name.toString()), 1));
    }
    return 1;
  }
}
