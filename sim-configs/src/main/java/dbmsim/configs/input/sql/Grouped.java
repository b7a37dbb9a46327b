package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A correlated aggregate, worked out for all outer rows at once.
 *
 * @param groups the values that were compared with the outer row, and then their aggregates
 * @param conditions how an outer row finds its group
 */
record Grouped(RelNode groups, List<RexNode> conditions) {
  /** Groups an aggregate whose input meets the outer row only in equalities. */
  static Optional<Grouped> of(Aggregate aggregate, Outer outer) {
    // SINGLE_VALUE would fail on a group of several rows even if no outer row asked for it.
    boolean mayFail =
        aggregate.getAggCallList().stream()
            .anyMatch(call -> call.getAggregation().getKind() == SqlKind.SINGLE_VALUE);
    return mayFail
        ? Optional.empty()
        : Pulled.of(aggregate.getInput(), outer, false).flatMap(in -> of(aggregate, in, outer));
  }

  private static Optional<Grouped> of(Aggregate aggregate, Pulled input, Outer outer) {
    List<RexNode> inner = new ArrayList<>();
    List<RexNode> sought = new ArrayList<>();
    List<RexNode> conditions = new ArrayList<>();
    for (RexNode condition : input.conditions()) {
      if (isConstant(condition)) {
        conditions.add(condition);
      } else if (condition.isA(SqlKind.EQUALS)) {
        List<RexNode> sides = ((RexCall) condition).getOperands();
        int own = isConstant(sides.get(0)) ? 1 : 0;
        if (!isConstant(sides.get(1 - own))) {
          return Optional.empty();
        }
        inner.add(sides.get(own));
        sought.add(sides.get(1 - own));
      } else {
        return Optional.empty();
      }
    }
    ImmutableBitSet keys = ImmutableBitSet.range(inner.size());
    List<List<Integer>> arguments = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      arguments.add(call.getArgList().isEmpty() ? List.of() : List.of(inner.size()));
      call.getArgList().forEach(column -> inner.add(input.values().get(column)));
    }
    if (inner.stream().anyMatch(outer::isIn)) {
      return Optional.empty();
    }
    RelNode rows = inner.isEmpty() ? input.rows() : Rels.project(input.rows(), inner, null);
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      calls.add(call.adaptTo(rows, arguments.get(calls.size()), -1, true, keys.isEmpty()));
    }
    RelNode groups = LogicalAggregate.create(rows, List.of(), keys, null, calls);
    for (int key : keys) {
      conditions.add(
          Rels.rex(rows)
              .makeCall(SqlStdOperatorTable.EQUALS, sought.get(key), Rels.column(groups, key)));
    }
    return Optional.of(new Grouped(groups, conditions));
  }

  /** Whether a value is the same for all of the subquery's rows. */
  private static boolean isConstant(RexNode value) {
    return RelOptUtil.InputFinder.bits(value).isEmpty();
  }
}
