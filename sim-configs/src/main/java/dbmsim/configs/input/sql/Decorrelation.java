package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql2rel.TopDownGeneralDecorrelator;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Has Calcite join rows to any aggregate that depends on them, by the method of Neumann and Kemper
 * (2015): the subquery runs once, over all the different values of the outer columns.
 *
 * <p>Calcite 1.42 takes short cuts that give wrong answers. Of two equalities with one outer column
 * it keeps only the last, and it simplifies by its own rules for NULL, so it is shown no operator
 * that it knows. It drops the row that an aggregate has for no input unless a count is among its
 * results, so each is given one. And it loses the keys of groups whose input it has widened in the
 * middle, as it does a join, so a projection goes between.
 */
final class Decorrelation {
  /** Stands for another operator, whose kind is in its name so that unlike ones stay unequal. */
  private static final class Hidden extends SqlFunction {
    private final SqlOperator meant;

    Hidden(SqlOperator meant) {
      super(
          meant.getKind() + " " + meant.getName(),
          SqlKind.OTHER_FUNCTION,
          meant.getReturnTypeInference(),
          null,
          null,
          SqlFunctionCategory.SYSTEM);
      this.meant = meant;
    }
  }

  static final String LIMITS =
      SqlText.unsupported("LIMIT or OFFSET in a correlated subquery") + " Use min or max.";

  private Decorrelation() {}

  /** Whether a query keeps some rows of each outer row's, for which Calcite needs a window. */
  static boolean limits(RelNode query, Outer outer) {
    return query instanceof Sort
        ? outer.isIn(query)
        : query.getInputs().stream().anyMatch(input -> limits(input, outer));
  }

  /** The rows, each followed by the aggregate's values for it, or by NULLs. */
  static RelNode join(SqlText sql, RelNode rows, Aggregate aggregate, Outer outer) {
    RexBuilder rex = Rels.rex(rows);
    CorrelationId id = rows.getCluster().createCorrel();
    RexNode variable = rex.makeCorrel(rows.getRowType(), id);
    RelNode subquery =
        Rels.rewrite(
            withGuardedInputs(sql, aggregate, outer),
            outer.replacing(index -> rex.makeFieldAccess(variable, index)));
    RelNode correlated =
        LogicalCorrelate.create(
            rows, subquery, List.of(), id, outer.columnsIn(aggregate), JoinRelType.LEFT);
    RelNode joined =
        TopDownGeneralDecorrelator.decorrelateQuery(
            withOperators(correlated, Hidden::new),
            Translator.BUILDERS.create(rows.getCluster(), null));
    return withOperators(joined, shown -> shown instanceof Hidden hidden ? hidden.meant : shown);
  }

  private static RelNode withOperators(RelNode query, UnaryOperator<SqlOperator> change) {
    return Rels.rewrite(
        query,
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            SqlOperator operator = change.apply(call.getOperator());
            RexNode changed =
                Rels.rex(query).makeCall(call.getType(), operator, apply(call.getOperands()));
            return RexUtil.flatten(Rels.rex(query), changed);
          }
        });
  }

  private static RelNode withGuardedInputs(SqlText sql, RelNode query, Outer outer) {
    return Rels.withInputs(query, input -> guarded(sql, input, outer));
  }

  /** Makes each aggregate one that Calcite gets right, and refuses what would need a window. */
  private static RelNode guarded(SqlText sql, RelNode written, Outer outer) {
    if (!outer.isIn(written)) {
      return written;
    } else if (written instanceof Sort) {
      throw sql.error(LIMITS);
    }
    RelNode query = withGuardedInputs(sql, written, outer);
    if (!(query instanceof Aggregate aggregate)) {
      return query;
    } else if (aggregate.getGroupCount() > 0) {
      return Rels.withInputs(aggregate, input -> Rels.project(input, Rels.columns(input), null));
    }
    return counted(aggregate);
  }

  private static RelNode counted(Aggregate aggregate) {
    List<AggregateCall> calls = new ArrayList<>(aggregate.getAggCallList());
    RelDataType whole = aggregate.getCluster().getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    calls.add(
        AggregateCall.create(
            SqlStdOperatorTable.COUNT,
            false,
            false,
            false,
            List.of(),
            List.of(),
            -1,
            null,
            RelCollations.EMPTY,
            whole,
            null));
    RelNode wider =
        LogicalAggregate.create(aggregate.getInput(), List.of(), ImmutableBitSet.of(), null, calls);
    return Rels.inPlaceOf(aggregate, wider, Rels.columns(wider));
  }
}
