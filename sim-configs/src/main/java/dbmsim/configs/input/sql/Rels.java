package dbmsim.configs.input.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Makes Calcite's operators just as they are asked for, where its builder would rewrite them. */
final class Rels {
  private Rels() {}

  static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }

  static RexBuilder rex(RelNode rel) {
    return rel.getCluster().getRexBuilder();
  }

  static RexNode column(RelNode rel, int index) {
    return RexInputRef.of(index, rel.getRowType());
  }

  static List<RexNode> columns(RelNode rel) {
    return new ArrayList<>(rex(rel).identityProjects(rel.getRowType()));
  }

  static RelNode filter(RelNode input, List<RexNode> conditions) {
    RexNode all = and(input, conditions);
    return all.isAlwaysTrue() ? input : LogicalFilter.create(input, all);
  }

  static RelNode project(RelNode input, List<RexNode> values, @Nullable List<String> names) {
    return LogicalProject.create(input, List.of(), values, names, Set.of());
  }

  static RelNode join(RelNode left, RelNode right, JoinRelType type, List<RexNode> conditions) {
    return LogicalJoin.create(left, right, List.of(), and(left, conditions), Set.of(), type);
  }

  /** That a join's first {@code count} columns equal the right side's from an offset, or NULL. */
  static List<RexNode> alike(RelNode left, RelNode right, int count, int offset) {
    List<RexNode> same = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      RexNode there = RexUtil.shift(column(right, offset + i), width(left));
      same.add(
          rex(left).makeCall(SqlStdOperatorTable.IS_NOT_DISTINCT_FROM, column(left, i), there));
    }
    return same;
  }

  /** Gives values the names and types of another operator's columns, so as to take its place. */
  static RelNode inPlaceOf(RelNode other, RelNode input, List<RexNode> values) {
    List<RexNode> typed = new ArrayList<>();
    for (RelDataTypeField field : other.getRowType().getFieldList()) {
      typed.add(as(input, field.getType(), values.get(field.getIndex())));
    }
    return project(input, typed, other.getRowType().getFieldNames());
  }

  /** Calcite insists that types stay the same, down to whether they allow NULL. */
  static RexNode as(RelNode context, RelDataType type, RexNode value) {
    return value.getType().equals(type) ? value : rex(context).makeAbstractCast(type, value, false);
  }

  /** Calcite asserts that a condition is no cast, and has no AND in an AND or OR in an OR. */
  static RexNode and(RelNode context, List<RexNode> conditions) {
    RexNode all = RexUtil.composeConjunction(rex(context), conditions);
    return RexUtil.removeNullabilityCast(context.getCluster().getTypeFactory(), all)
        .accept(
            new RexShuttle() {
              @Override
              public RexNode visitCall(RexCall call) {
                return RexUtil.flatten(rex(context), super.visitCall(call));
              }
            });
  }

  /** An expression of an operator's columns, in terms of the values that those columns have. */
  static RexNode substitute(RexNode expression, List<RexNode> values) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return values.get(ref.getIndex());
          }
        });
  }

  static RelNode withInputs(RelNode rel, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = rel.getInputs().stream().map(change).toList();
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  /** Applies a shuttle to the expressions of an operator and of all below it. */
  static RelNode rewrite(RelNode rel, RexShuttle shuttle) {
    return withInputs(rel, input -> rewrite(input, shuttle)).accept(shuttle);
  }
}
