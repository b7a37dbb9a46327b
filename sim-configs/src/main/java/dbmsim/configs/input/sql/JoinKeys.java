package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A join's condition, split into pairs of values that must be equal and the rest. All are written
 * over the columns of both sides.
 */
record JoinKeys(List<RexNode> left, List<RexNode> right, boolean nullsMatch, List<RexNode> rest) {
  static JoinKeys of(Join join) {
    List<RexNode> terms = new ArrayList<>();
    for (RexNode term : RelOptUtil.conjunctions(join.getCondition())) {
      terms.add(
          term instanceof RexCall call
              ? RelOptUtil.collapseExpandedIsNotDistinctFromExpr(call, Rels.rex(join))
              : term);
    }
    JoinKeys strict = of(join, terms, false);
    JoinKeys loose = of(join, terms, true);
    // A join has one rule for NULL, so the fewer equalities go with the rest.
    return strict.left.size() >= loose.left.size() ? strict : loose;
  }

  private static JoinKeys of(Join join, List<RexNode> terms, boolean nullsMatch) {
    JoinKeys keys =
        new JoinKeys(new ArrayList<>(), new ArrayList<>(), nullsMatch, new ArrayList<>());
    int split = Rels.width(join.getLeft());
    for (RexNode term : terms) {
      if (!term.isA(nullsMatch ? SqlKind.IS_NOT_DISTINCT_FROM : SqlKind.EQUALS)
          || !keys.add(((RexCall) term).getOperands(), split)) {
        keys.rest.add(term);
      }
    }
    return keys;
  }

  private boolean add(List<RexNode> sides, int split) {
    for (int first = 0; first < 2; first++) {
      ImmutableBitSet ofLeft = RelOptUtil.InputFinder.bits(sides.get(first));
      ImmutableBitSet ofRight = RelOptUtil.InputFinder.bits(sides.get(1 - first));
      if (!ofLeft.isEmpty() && ofLeft.length() <= split && ofRight.nextSetBit(0) >= split) {
        left.add(sides.get(first));
        right.add(sides.get(1 - first));
        return true;
      }
    }
    return false;
  }
}
