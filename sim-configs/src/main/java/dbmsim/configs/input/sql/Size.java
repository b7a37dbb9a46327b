package dbmsim.configs.input.sql;

import dbmsim.configs.input.csv.ColumnNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/** Bounds the work of planning, which some short queries would double at every step. */
final class Size extends SqlBasicVisitor<Void> {
  private static final int MOST_TABLES = 32;
  private static final int MOST_JOINED = 16;
  private static final int MOST_CALLS = 50_000;
  private static final int MOST_OPERATORS = 1500;

  private final SqlText sql;

  /** The tables behind each item of a WITH, which count again at each use. */
  private final Map<String, Integer> views = new HashMap<>();

  private int tables;
  private int calls;

  private Size(SqlText sql) {
    this.sql = sql;
  }

  /** Counts a parsed query's tables and calls, before any table is read. */
  static void check(SqlText sql, SqlNode query) {
    query.accept(new Size(sql));
  }

  /** Full joins, DISTINCT aggregates and some subqueries each copy the plan below them. */
  static RelNode checked(SqlText sql, RelNode plan) {
    if (operators(plan) > MOST_OPERATORS) {
      throw sql.error(
          "the query needs too large a plan. Use fewer full joins or DISTINCT aggregates, and"
              + " correlate subqueries by equalities.");
    }
    return plan;
  }

  /** Putting a view's expressions for its columns copies each as often as it is used. */
  static boolean fits(List<RexNode> expressions) {
    return expressions.stream().allMatch(expression -> expression.nodeCount() <= MOST_CALLS);
  }

  /** One that is shared counts at each use, as it will be run. */
  private static int operators(RelNode rel) {
    return 1 + rel.getInputs().stream().mapToInt(Size::operators).sum();
  }

  @Override
  public Void visit(SqlCall call) {
    // The parser repeats the subject of a CASE for each WHEN.
    if (++calls > MOST_CALLS) {
      throw sql.tooLong();
    }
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
