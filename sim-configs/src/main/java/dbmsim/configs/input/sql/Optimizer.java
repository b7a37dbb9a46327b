package dbmsim.configs.input.sql;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.plan.hep.HepProgramBuilder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.rules.ExpandDisjunctionForJoinInputsRule;
import org.apache.calcite.rel.rules.FilterAggregateTransposeRule;
import org.apache.calcite.rel.rules.FilterJoinRule;
import org.apache.calcite.rel.rules.FilterMergeRule;
import org.apache.calcite.rel.rules.FilterProjectTransposeRule;
import org.apache.calcite.rel.rules.FilterSetOpTransposeRule;
import org.apache.calcite.rel.rules.JoinToMultiJoinRule;
import org.apache.calcite.rel.rules.LoptOptimizeJoinRule;
import org.apache.calcite.rel.rules.ProjectMergeRule;
import org.apache.calcite.rel.rules.ProjectRemoveRule;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** Has Calcite move conditions down to the scans and then order the inner joins. */
final class Optimizer {
  private Optimizer() {}

  static RelNode improve(RelNode query) {
    RelNode pushed = run(query, HepProgram.builder().addRuleCollection(pushingDown()));
    pushed = run(implied(pushed), HepProgram.builder().addRuleCollection(pushingDown()));
    RelRule.Config gatherInnerJoins =
        JoinToMultiJoinRule.Config.DEFAULT.withOperandSupplier(
            join ->
                join.operand(LogicalJoin.class)
                    .predicate(found -> found.getJoinType() == JoinRelType.INNER)
                    .inputs(
                        left -> left.operand(RelNode.class).anyInputs(),
                        right -> right.operand(RelNode.class).anyInputs()));
    return run(
        earlySemijoins(pushed),
        HepProgram.builder()
            .addMatchOrder(HepMatchOrder.BOTTOM_UP)
            .addRuleInstance(rule(gatherInnerJoins))
            .addRuleInstance(rule(LoptOptimizeJoinRule.Config.DEFAULT))
            .addRuleCollection(pushingDown()));
  }

  private static List<RelOptRule> pushingDown() {
    return Stream.of(
            FilterMergeRule.Config.DEFAULT,
            FilterProjectTransposeRule.Config.DEFAULT,
            FilterJoinRule.FilterIntoJoinRule.FilterIntoJoinRuleConfig.DEFAULT,
            FilterJoinRule.JoinConditionPushRule.JoinConditionPushRuleConfig.DEFAULT,
            FilterAggregateTransposeRule.Config.DEFAULT,
            FilterSetOpTransposeRule.Config.DEFAULT,
            ProjectMergeRule.Config.DEFAULT,
            ProjectRemoveRule.Config.DEFAULT)
        .map(Optimizer::rule)
        .toList();
  }

  private static RelOptRule rule(RelRule.Config config) {
    return config.withRelBuilderFactory(Translator.BUILDERS).toRule();
  }

  private static RelNode run(RelNode query, HepProgramBuilder program) {
    HepPlanner planner = new HepPlanner(program.build());
    planner.setRoot(query);
    return planner.findBestExp();
  }

  /** Adds what an OR across both sides of a join says of each side alone. */
  private static RelNode implied(RelNode query) {
    return run(
        query,
        HepProgram.builder().addRuleInstance(rule(ExpandDisjunctionForJoinInputsRule.Config.JOIN)));
  }

  private static RelNode earlySemijoins(RelNode query) {
    RelNode rel = Rels.withInputs(query, Optimizer::earlySemijoins);
    return rel instanceof Join join && !join.getJoinType().projectsRight()
        ? sunk(join, join.getLeft(), 0).orElse(rel)
        : rel;
  }

  /**
   * Moves a semijoin or antijoin to the one operand of the inner joins below it that it tests, if
   * that has not many more rows than they give.
   *
   * @param offset where the columns of {@code below} start among those of the semijoin's source
   */
  private static Optional<RelNode> sunk(Join semijoin, RelNode below, int offset) {
    int split = Rels.width(semijoin.getLeft());
    int width = Rels.width(below);
    ImmutableBitSet tested =
        RelOptUtil.InputFinder.bits(semijoin.getCondition())
            .intersect(ImmutableBitSet.range(split));
    if (!ImmutableBitSet.range(offset, offset + width).contains(tested)) {
      return Optional.empty();
    } else if (below instanceof Join join && join.getJoinType() == JoinRelType.INNER) {
      RelNode left = join.getLeft();
      RelNode right = join.getRight();
      return sunk(semijoin, left, offset)
          .map(side -> List.of(side, right))
          .or(() -> sunk(semijoin, right, offset + Rels.width(left)).map(s -> List.of(left, s)))
          .map(inputs -> join.copy(join.getTraitSet(), inputs));
    } else if (Estimates.rows(below) > Estimates.rows(semijoin.getLeft()) * 1.5) {
      return Optional.empty();
    }
    RexNode on =
        RexUtil.shift(
            RexUtil.shift(semijoin.getCondition(), split, width + offset - split), -offset);
    return Optional.of(Rels.join(below, semijoin.getRight(), semijoin.getJoinType(), List.of(on)));
  }
}
