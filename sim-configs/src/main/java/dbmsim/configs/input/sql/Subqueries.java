package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Turns every subquery into a join, the innermost first, and right and full joins into left ones.
 */
final class Subqueries {
  private final SqlText sql;
  private final RexBuilder rex;

  /** The row for which each of Calcite's correlation variables stands, while it is in scope. */
  private final Map<CorrelationId, Scope> scopes = new HashMap<>();

  private int rows;

  private record Scope(Outer outer, RelDataType row) {}

  Subqueries(SqlText sql, RelOptCluster cluster) {
    this.sql = sql;
    rex = cluster.getRexBuilder();
  }

  RelNode remove(RelNode written) {
    List<RelNode> inputs = written.getInputs().stream().map(this::remove).toList();
    if (written instanceof Filter filter) {
      return filter(filter, inputs.get(0), filter.getCondition());
    } else if (written instanceof Project project) {
      RelNode input = inputs.get(0);
      Outer outer = new Outer(rows++);
      List<RexNode> values = prepare(project, input, outer, project.getProjects());
      Unnesting unnesting = new Unnesting(sql, outer, input);
      values = values.stream().map(unnesting::value).toList();
      return Rels.inPlaceOf(project, unnesting.rows(), values);
    } else if (written instanceof Join join) {
      return join(join, inputs.get(0), inputs.get(1));
    }
    return inputs.isEmpty() ? written : written.copy(written.getTraitSet(), inputs);
  }

  private RelNode filter(RelNode owner, RelNode input, RexNode condition) {
    Outer outer = new Outer(rows++);
    RexNode prepared = prepare(owner, input, outer, List.of(condition)).get(0);
    List<RexNode> plain = new ArrayList<>();
    List<RexNode> nested = new ArrayList<>();
    for (RexNode term : RelOptUtil.conjunctions(prepared)) {
      if (RexUtil.SubQueryFinder.find(term) == null) {
        plain.addAll(RelOptUtil.conjunctions(RexUtil.pullFactors(rex, term)));
      } else {
        nested.add(term);
      }
    }
    RelNode rest = Rels.filter(input, plain);
    for (RexNode term : nested) {
      rest = new Unnesting(sql, outer, rest).where(term);
    }
    return rest;
  }

  private RelNode join(Join join, RelNode left, RelNode right) {
    RelNode pairs = Rels.join(left, right, JoinRelType.INNER, List.of());
    JoinRelType type = join.getJoinType();
    if (type == JoinRelType.INNER || RexUtil.SubQueryFinder.find(join.getCondition()) != null) {
      RelNode matched = filter(join, pairs, join.getCondition());
      return withUnmatched(join, matched, left, right);
    }
    RexNode on = prepare(join, pairs, new Outer(rows++), List.of(join.getCondition())).get(0);
    on = RexUtil.pullFactors(rex, on);
    int split = Rels.width(left);
    RexNode turned =
        Rels.substitute(on, turn(Rels.join(right, left, JoinRelType.INNER, List.of()), split));
    if (type == JoinRelType.RIGHT) {
      RelNode joined = Rels.join(right, left, JoinRelType.LEFT, List.of(turned));
      return Rels.inPlaceOf(join, joined, turn(joined, split));
    }
    RelNode joined = Rels.join(left, right, JoinRelType.LEFT, List.of(on));
    if (type == JoinRelType.LEFT) {
      return joined;
    }
    RelNode lone = Rels.join(right, left, JoinRelType.ANTI, List.of(turned));
    return LogicalUnion.create(List.of(padded(join, joined, 0), padded(join, lone, split)), true);
  }

  /** The columns of a join, with the last {@code count} first. */
  private static List<RexNode> turn(RelNode joined, int count) {
    List<RexNode> columns = Rels.columns(joined);
    Collections.rotate(columns, count);
    return columns;
  }

  /** Equal rows have equal partners, so a row had none if it is not among the matched ones. */
  private RelNode withUnmatched(Join join, RelNode matched, RelNode left, RelNode right) {
    if (join.getJoinType() == JoinRelType.INNER) {
      return matched;
    }
    List<RelNode> parts = new ArrayList<>(List.of(padded(join, matched, 0)));
    if (join.getJoinType().generatesNullsOnRight()) {
      parts.add(padded(join, missing(left, matched, 0), 0));
    }
    if (join.getJoinType().generatesNullsOnLeft()) {
      parts.add(padded(join, missing(right, matched, Rels.width(left)), Rels.width(left)));
    }
    return LogicalUnion.create(parts, true);
  }

  private RelNode missing(RelNode side, RelNode matched, int offset) {
    List<RexNode> same = new ArrayList<>();
    for (int i = 0; i < Rels.width(side); i++) {
      RexNode there = RexUtil.shift(Rels.column(matched, offset + i), Rels.width(side));
      same.add(rex.makeCall(SqlStdOperatorTable.IS_NOT_DISTINCT_FROM, Rels.column(side, i), there));
    }
    return Rels.join(side, matched, JoinRelType.ANTI, same);
  }

  /** Rows as wide as a join's, with those of {@code part} at an offset and NULL elsewhere. */
  private RelNode padded(Join join, RelNode part, int offset) {
    List<RexNode> values = new ArrayList<>();
    for (RelDataTypeField field : join.getRowType().getFieldList()) {
      int index = field.getIndex() - offset;
      values.add(
          index >= 0 && index < Rels.width(part)
              ? Rels.column(part, index)
              : rex.makeNullLiteral(field.getType()));
    }
    return Rels.inPlaceOf(join, part, values);
  }

  /**
   * An operator's expressions, in which the columns of enclosing queries are parameters and
   * subqueries hold no further ones.
   */
  private List<RexNode> prepare(RelNode owner, RelNode input, Outer outer, List<RexNode> written) {
    Set<CorrelationId> own = new HashSet<>(owner.getVariablesSet());
    own.removeAll(scopes.keySet());
    own.forEach(id -> scopes.put(id, new Scope(outer, input.getRowType())));
    RexShuttle shuttle =
        new RexShuttle() {
          @Override
          public RexNode visitFieldAccess(RexFieldAccess access) {
            return outerColumn(access);
          }

          @Override
          public RexNode visitSubQuery(RexSubQuery subquery) {
            return ((RexSubQuery) super.visitSubQuery(subquery)).clone(remove(subquery.rel));
          }

          @Override
          public RexNode visitCall(RexCall call) {
            return call.isA(SqlKind.SEARCH)
                ? RexUtil.expandSearch(rex, null, call).accept(this)
                : super.visitCall(call);
          }
        };
    List<RexNode> prepared = shuttle.apply(written);
    scopes.keySet().removeAll(own);
    return prepared;
  }

  private RexNode outerColumn(RexFieldAccess access) {
    Scope scope =
        access.getReferenceExpr() instanceof RexCorrelVariable variable
            ? scopes.get(variable.id)
            : null;
    int index = access.getField().getIndex();
    if (scope == null || index >= scope.row.getFieldCount()) {
      throw sql.error(
          SqlText.unsupported(
              "a subquery that uses the outer column '" + access.getField().getName() + "' there"));
    }
    return scope.outer.column(index, scope.row.getFieldList().get(index).getType());
  }
}
