package dbmsim.configs.input.sql;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * A subquery taken apart: rows that do not depend on the outer row, the conditions on them that do,
 * and the values that it selects from them. A join can then stand in for it (Kim, 1982).
 */
record Pulled(RelNode rows, List<RexNode> conditions, List<RexNode> values) {
  /**
   * Takes a subquery apart, unless an operator that mixes rows stands above the outer columns.
   *
   * @param onlyExistence whether it matters only that there are rows, and not how many
   */
  static Optional<Pulled> of(RelNode query, Outer outer, boolean onlyExistence) {
    if (!outer.isIn(query)) {
      return Optional.of(new Pulled(query, List.of(), Rels.columns(query)));
    } else if (query instanceof Project project) {
      return of(project.getInput(), outer, onlyExistence)
          .map(input -> input.selecting(project.getProjects()))
          .filter(pulled -> Size.fits(pulled.values));
    } else if (query instanceof Filter filter) {
      return of(filter.getInput(), outer, onlyExistence)
          .map(input -> input.where(filter.getCondition(), outer));
    } else if (query instanceof Join join) {
      return of(join.getLeft(), outer, onlyExistence)
          .flatMap(left -> left.joined(join, outer, onlyExistence));
    } else if (onlyExistence
        && query instanceof Aggregate distinct
        && distinct.getAggCallList().isEmpty()
        && distinct.getGroupCount() > 0) {
      List<RexNode> keys = new ArrayList<>();
      distinct.getGroupSet().forEach(key -> keys.add(Rels.column(distinct.getInput(), key)));
      return of(distinct.getInput(), outer, true).map(input -> input.selecting(keys));
    }
    return Optional.empty();
  }

  private Pulled selecting(List<RexNode> expressions) {
    return new Pulled(
        rows, conditions, expressions.stream().map(e -> Rels.substitute(e, values)).toList());
  }

  private Pulled where(RexNode condition, Outer outer) {
    List<RexNode> dependent = new ArrayList<>(conditions);
    List<RexNode> free = new ArrayList<>();
    for (RexNode term : RelOptUtil.conjunctions(Rels.substitute(condition, values))) {
      (outer.isIn(term) ? dependent : free).add(term);
    }
    return new Pulled(Rels.filter(rows, free), dependent, values);
  }

  private Optional<Pulled> joined(Join join, Outer outer, boolean onlyExistence) {
    if (join.getJoinType() == JoinRelType.INNER) {
      return of(join.getRight(), outer, onlyExistence)
          .map(right -> beside(right).where(join.getCondition(), outer));
    }
    RelNode right = join.getRight();
    RexNode on =
        Rels.substitute(
            join.getCondition(), beside(new Pulled(right, List.of(), Rels.columns(right))).values);
    if (outer.isIn(right) || outer.isIn(on)) {
      return Optional.empty();
    }
    RelNode joined = Rels.join(rows, right, join.getJoinType(), List.of(on));
    List<RexNode> all = new ArrayList<>(values);
    all.addAll(Rels.columns(joined).subList(Rels.width(rows), Rels.width(joined)));
    return Optional.of(new Pulled(joined, conditions, all));
  }

  private Pulled beside(Pulled right) {
    int shift = Rels.width(rows);
    return new Pulled(
        Rels.join(rows, right.rows, JoinRelType.INNER, List.of()),
        ImmutableList.copyOf(Iterables.concat(conditions, RexUtil.shift(right.conditions, shift))),
        ImmutableList.copyOf(Iterables.concat(values, RexUtil.shift(right.values, shift))));
  }
}
