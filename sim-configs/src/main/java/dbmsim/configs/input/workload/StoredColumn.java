package dbmsim.configs.input.workload;

import dbmsim.core.query.Expression;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Column;
import java.util.ArrayList;
import java.util.List;

/** A column of a stored relation. */
record StoredColumn(Query.Stored relation, int index) {
  /**
   * Where the cells of a query's column come from. A union has more than one such place.
   *
   * @param texts the stored text columns
   * @param numbers the number columns, declared or computed
   * @param made the text columns that an expression makes
   */
  record Lineage(List<StoredColumn> texts, List<Column> numbers, List<Column> made) {}

  Column column() {
    return relation.schema().column(index);
  }

  /** The dotted key of one of its relation's options. */
  String option(String name) {
    return "relations." + relation.name() + "." + name;
  }

  static Lineage behind(Query query, int column) {
    Lineage lineage = new Lineage(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    trace(query, column, lineage);
    return lineage;
  }

  private static void trace(Query query, int column, Lineage into) {
    Column here = query.schema().column(column);
    if (here.type().isNumeric()) {
      into.numbers.add(here);
    } else if (query instanceof Query.Stored stored) {
      into.texts.add(new StoredColumn(stored, column));
    } else if (query instanceof Query.Join join) {
      int split = join.source().schema().size();
      if (column < split) {
        trace(join.source(), column, into);
      } else {
        trace(join.target(), column - split, into);
      }
    } else if (query instanceof Query.SetOperation set) {
      trace(set.left(), column, into);
      if (set.operator() == SetOperator.UNION || set.operator() == SetOperator.UNION_ALL) {
        trace(set.right(), column, into);
      }
    } else if (query instanceof Query.Project project) {
      trace(project.from(), project.columns().get(column), into);
    } else if (query instanceof Query.Divide divide) {
      trace(divide.dividend(), divide.quotient().get(column), into);
    } else if (query instanceof Query.Aggregate aggregate) {
      trace(aggregate.from(), input(aggregate, column), into);
    } else if (query instanceof Query.Compute compute) {
      if (compute.outputs().get(column).value() instanceof Expression.Field field) {
        trace(compute.from(), field.column(), into);
      } else {
        into.made.add(here);
      }
    } else {
      trace(((Query.SomeRows) query).from(), column, into);
    }
  }

  /** An aggregate's text is a key, or else a least or greatest cell. */
  private static int input(Query.Aggregate aggregate, int column) {
    int keys = aggregate.by().size();
    return column < keys
        ? aggregate.by().get(column)
        : aggregate.compute().get(column - keys).column().getAsInt();
  }
}
