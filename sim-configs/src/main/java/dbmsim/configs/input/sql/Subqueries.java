package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/**
 * Turns every subquery into a join, the innermost first, and right and full joins into left ones.
 */
final class Subqueries {
  private final SqlText sql;
  private final RexBuilder rex;

  Subqueries(SqlText sql, RelOptCluster cluster) {
    this.sql = sql;
    rex = cluster.getRexBuilder();
  }

  RelNode remove(RelNode written) {
    List<RelNode> inputs = written.getInputs().stream().map(this::remove).toList();
    if (written instanceof Filter filter) {
      return filter(inputs.get(0), filter.getCondition());
    } else if (written instanceof Project project) {
      RelNode input = inputs.get(0);
      Outer outer = Outer.in(input.getCluster());
      List<RexNode> values = prepare(outer, project.getProjects());
      Unnesting unnesting = new Unnesting(sql, outer, input);
      values = values.stream().map(unnesting::value).toList();
      return Rels.inPlaceOf(project, unnesting.rows(), values);
    } else if (written instanceof Join join) {
      return Size.checked(sql, join(join, inputs.get(0), inputs.get(1)));
    }
    return inputs.isEmpty() ? written : written.copy(written.getTraitSet(), inputs);
  }

  private RelNode filter(RelNode input, RexNode condition) {
    Outer outer = Outer.in(input.getCluster());
    RexNode prepared = prepare(outer, List.of(condition)).get(0);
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
      RelNode matched = filter(pairs, join.getCondition());
      return withUnmatched(join, matched, left, right);
    }
    RexNode on = prepare(Outer.in(join.getCluster()), List.of(join.getCondition())).get(0);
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

  private static RelNode missing(RelNode side, RelNode matched, int offset) {
    return Rels.join(
        side, matched, JoinRelType.ANTI, Rels.alike(side, matched, Rels.width(side), offset));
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

  /** Expressions whose subqueries hold no further ones, and see their operator's row as one. */
  private List<RexNode> prepare(Outer outer, List<RexNode> written) {
    return new RexShuttle() {
      @Override
      public RexNode visitSubQuery(RexSubQuery subquery) {
        return ((RexSubQuery) super.visitSubQuery(subquery)).clone(remove(subquery.rel));
      }

      @Override
      public RexNode visitCall(RexCall call) {
        if (call.isA(SqlKind.SEARCH)) {
          return RexUtil.expandSearch(rex, null, call).accept(this);
        }
        return call.getOperator().equals(Converter.BIND)
            ? bind(outer, apply(call.getOperands()))
            : super.visitCall(call);
      }
    }.apply(written);
  }

  private static RexNode bind(Outer outer, List<RexNode> operands) {
    RexShuttle values =
        new Outer(RexLiteral.intValue(operands.get(1)))
            .replacing(index -> outer.seenFromInside(operands.get(2 + index)));
    return operands
        .get(0)
        .accept(
            new RexShuttle() {
              @Override
              public RexNode visitSubQuery(RexSubQuery subquery) {
                return ((RexSubQuery) super.visitSubQuery(subquery))
                    .clone(Rels.rewrite(subquery.rel, values));
              }
            });
  }
}
