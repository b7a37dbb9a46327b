package dbmsim.configs.input.sql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Joins the rows of one query to its subqueries.
 *
 * <p>IN and its relatives are first put in terms of EXISTS. As a term of a WHERE, that is a
 * semijoin or an antijoin, and elsewhere a count. An aggregate that meets the outer row only in
 * equalities is grouped by them and joined on. Calcite's decorrelator gets all that is left.
 */
final class Unnesting {
  private final SqlText sql;
  private final Outer outer;
  private final RexBuilder rex;

  /** The query's rows as they were before any subquery was joined to them. */
  private final RelNode first;

  /** The query's rows, followed by the columns that its subqueries have added so far. */
  private RelNode rows;

  Unnesting(SqlText sql, Outer outer, RelNode rows) {
    this.sql = sql;
    this.outer = outer;
    this.rows = rows;
    first = rows;
    rex = Rels.rex(rows);
  }

  RelNode rows() {
    return rows;
  }

  /** The rows for which a condition is true, without the columns that it took to find out. */
  RelNode where(RexNode condition) {
    RelNode before = rows;
    RexNode inner = condition;
    boolean negated = false;
    while (inner.isA(SqlKind.NOT)) {
      inner = ((RexCall) inner).getOperands().get(0);
      negated = !negated;
    }
    if (inner instanceof RexSubQuery subquery && !subquery.isA(SqlKind.SCALAR_QUERY)) {
      List<RexNode> operands = subquery.getOperands().stream().map(this::value).toList();
      keep(matches(subquery, operands), negated ? JoinRelType.ANTI : JoinRelType.SEMI);
      if (negated) {
        doubts(subquery, operands).forEach(doubt -> keep(doubt, JoinRelType.ANTI));
      }
    } else {
      RexNode test = value(condition);
      rows = Rels.filter(rows, List.of(test));
    }
    return Rels.width(rows) == Rels.width(before)
        ? rows
        : Rels.inPlaceOf(before, rows, Rels.columns(rows));
  }

  /** An expression without subqueries, over {@link #rows}. */
  RexNode value(RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subquery) {
            RexNode value =
                subquery.isA(SqlKind.SCALAR_QUERY)
                    ? scalar(subquery.rel)
                    : truth(subquery, apply(subquery.getOperands()));
            return Rels.as(rows, subquery.getType(), value);
          }
        });
  }

  private RexNode truth(RexSubQuery subquery, List<RexNode> operands) {
    RexNode found = exists(matches(subquery, operands));
    List<RexNode> doubts = doubts(subquery, operands).stream().map(this::exists).toList();
    if (doubts.isEmpty()) {
      return found;
    }
    RexNode unknown = rex.makeNullLiteral(found.getType());
    RexNode doubt = RexUtil.composeDisjunction(rex, doubts);
    return rex.makeCall(
        SqlStdOperatorTable.CASE,
        List.of(found, rex.makeLiteral(true), doubt, unknown, rex.makeLiteral(false)));
  }

  /** The rows that make an EXISTS, IN or SOME true. */
  private RelNode matches(RexSubQuery subquery, List<RexNode> operands) {
    return Rels.filter(subquery.rel, comparisons(subquery, operands));
  }

  /** Queries of which any row turns the answer from false to unknown. */
  private List<RelNode> doubts(RexSubQuery subquery, List<RexNode> operands) {
    List<RexNode> suspects =
        operands.size() == 1
            ? List.of(outer.seenFromInside(operands.get(0)), Rels.column(subquery.rel, 0))
            : List.of(Rels.and(rows, comparisons(subquery, operands)));
    return suspects.stream()
        .filter(Unnesting::mayBeNull)
        .map(value -> rex.makeCall(SqlStdOperatorTable.IS_NULL, value))
        .map(isNull -> Rels.filter(subquery.rel, List.of(isNull)))
        .toList();
  }

  /** Calcite's type does not show that a text may fail to spell a number or a date. */
  private static boolean mayBeNull(RexNode value) {
    return value.getType().isNullable()
        || RexUtil.findOperatorCall(SqlStdOperatorTable.CAST, value) != null;
  }

  private List<RexNode> comparisons(RexSubQuery subquery, List<RexNode> operands) {
    SqlOperator comparison =
        subquery.getOperator() instanceof SqlQuantifyOperator some
            ? RexUtil.op(some.comparisonKind)
            : SqlStdOperatorTable.EQUALS;
    List<RexNode> comparisons = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      comparisons.add(
          rex.makeCall(
              comparison, outer.seenFromInside(operands.get(i)), Rels.column(subquery.rel, i)));
    }
    return comparisons;
  }

  /** Keeps the rows for which a subquery has rows, or has none. */
  private void keep(RelNode query, JoinRelType type) {
    Optional<Pulled> parts = Pulled.of(query, outer, true);
    if (parts.isEmpty()) {
      RexNode found = exists(query);
      RexNode test =
          type == JoinRelType.SEMI ? found : rex.makeCall(SqlStdOperatorTable.NOT, found);
      rows = Rels.filter(rows, List.of(test));
      return;
    }
    RelNode target = parts.get().rows();
    List<RexNode> conditions = parts.get().conditions();
    if (RelOptUtil.InputFinder.bits(conditions, null).isEmpty()) {
      // One target row tells as much as all of them, and each row would meet them all.
      RelNode count = count(target);
      target = Rels.filter(count, List.of(isPositive(Rels.column(count, 0))));
    }
    joinOn(target, type, conditions);
  }

  private RexNode exists(RelNode query) {
    return isPositive(scalar(count(query)));
  }

  private RexNode isPositive(RexNode count) {
    return rex.makeCall(
        SqlStdOperatorTable.GREATER_THAN, count, rex.makeExactLiteral(BigDecimal.ZERO));
  }

  private static RelNode count(RelNode query) {
    return aggregate(query, SqlStdOperatorTable.COUNT, List.of());
  }

  private static RelNode aggregate(RelNode query, SqlAggFunction function, List<Integer> columns) {
    RelBuilder builder = Translator.BUILDERS.create(query.getCluster(), null).push(query);
    RelBuilder.AggCall call =
        builder.aggregateCall(function, builder.fields(columns)).as(columns.isEmpty() ? "n" : "v");
    return builder.aggregate(builder.groupKey(), call).build();
  }

  private RexNode scalar(RelNode query) {
    RelNode one =
        hasOneRow(query) ? query : aggregate(query, SqlStdOperatorTable.SINGLE_VALUE, List.of(0));
    return oneRow(one).get(0);
  }

  private static boolean hasOneRow(RelNode query) {
    return query instanceof Project project
        ? hasOneRow(project.getInput())
        : query instanceof Aggregate aggregate && aggregate.getGroupCount() == 0;
  }

  /** The values of a subquery that always has one row. */
  private List<RexNode> oneRow(RelNode query) {
    int width = Rels.width(rows);
    if (!outer.isIn(query)) {
      joinOn(query, JoinRelType.INNER, List.of());
      return Rels.columns(rows).subList(width, Rels.width(rows));
    } else if (query instanceof Project project) {
      List<RexNode> values = oneRow(project.getInput());
      if (!Size.fits(values)) {
        throw sql.tooLong();
      }
      return project.getProjects().stream()
          .map(value -> Rels.substitute(value, values).accept(outerColumns()))
          .toList();
    }
    Aggregate aggregate = (Aggregate) query;
    Optional<Grouped> grouped = Grouped.of(aggregate, outer);
    if (grouped.isPresent()) {
      joinOn(grouped.get().groups(), JoinRelType.LEFT, grouped.get().conditions());
    } else {
      decorrelate(aggregate);
    }
    List<RexNode> values = new ArrayList<>();
    int next = Rels.width(rows) - Rels.width(aggregate);
    for (AggregateCall call : aggregate.getAggCallList()) {
      RexNode value = Rels.column(rows, next++);
      if (call.getAggregation().getKind() == SqlKind.COUNT) {
        // A row without a group finds NULL, but the count of nothing is 0.
        value = rex.makeCall(Functions.FIRST_VALUE, value, rex.makeExactLiteral(BigDecimal.ZERO));
      }
      values.add(Rels.as(rows, call.getType(), value));
    }
    return values;
  }

  /** Joins on conditions that are written over the target's columns and the outer row. */
  private void joinOn(RelNode target, JoinRelType type, List<RexNode> conditions) {
    List<RexNode> on = outerColumns().apply(RexUtil.shift(conditions, Rels.width(rows)));
    rows = Size.checked(sql, Rels.join(rows, target, type, on));
  }

  private RexShuttle outerColumns() {
    return outer.replacing(index -> Rels.column(rows, index));
  }

  /**
   * Joins the aggregate's values on. Finding the outer values takes copies of the rows, so later
   * subqueries take them from the first rows, or each would copy all the joins before it.
   */
  private void decorrelate(Aggregate aggregate) {
    ImmutableBitSet used = outer.columnsIn(aggregate);
    if (rows.equals(first) || used.length() > Rels.width(first)) {
      rows = Size.checked(sql, Decorrelation.join(sql, rows, aggregate, outer));
      return;
    }
    RelNode values = LogicalAggregate.create(first, List.of(), used, null, List.of());
    RexShuttle narrowed =
        outer.replacing(i -> outer.seenFromInside(Rels.column(values, used.indexOf(i))));
    List<RexNode> same = new ArrayList<>();
    for (int column : used) {
      same.add(
          rex.makeCall(
              SqlStdOperatorTable.IS_NOT_DISTINCT_FROM,
              outer.seenFromInside(Rels.column(first, column)),
              Rels.column(values, used.indexOf(column))));
    }
    Aggregate inner = (Aggregate) Rels.rewrite(aggregate, narrowed);
    joinOn(Decorrelation.join(sql, values, inner, outer), JoinRelType.LEFT, same);
  }
}
