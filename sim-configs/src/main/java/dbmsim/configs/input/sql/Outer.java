package dbmsim.configs.input.sql;

import java.util.function.IntFunction;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * The row of an enclosing query, as its subqueries see it. Its columns stand there as parameters,
 * which Calcite's rules move about freely and never look into.
 */
record Outer(int id) {
  private static final int COLUMNS = 1 << 18;

  static Outer in(RelOptCluster query) {
    return new Outer(query.createCorrel().getId());
  }

  RexNode column(int index, RelDataType type) {
    return new RexDynamicParam(type, id * COLUMNS + index);
  }

  /** An expression of the row itself, as a subquery would write it. */
  RexNode seenFromInside(RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return column(ref.getIndex(), ref.getType());
          }
        });
  }

  /** Puts other expressions for the row's columns. */
  RexShuttle replacing(IntFunction<RexNode> columns) {
    return new RexShuttle() {
      @Override
      public RexNode visitDynamicParam(RexDynamicParam parameter) {
        int index = parameter.getIndex();
        return index / COLUMNS == id ? columns.apply(index % COLUMNS) : parameter;
      }
    };
  }

  ImmutableBitSet columnsIn(RexNode expression) {
    ImmutableBitSet.Builder found = ImmutableBitSet.builder();
    expression.accept(collector(found));
    return found.build();
  }

  ImmutableBitSet columnsIn(RelNode query) {
    ImmutableBitSet.Builder found = ImmutableBitSet.builder();
    Rels.rewrite(query, collector(found));
    return found.build();
  }

  boolean isIn(RexNode expression) {
    return !columnsIn(expression).isEmpty();
  }

  boolean isIn(RelNode query) {
    return !columnsIn(query).isEmpty();
  }

  private RexShuttle collector(ImmutableBitSet.Builder found) {
    return new RexShuttle() {
      @Override
      public RexNode visitDynamicParam(RexDynamicParam parameter) {
        if (parameter.getIndex() / COLUMNS == id) {
          found.set(parameter.getIndex() % COLUMNS);
        }
        return parameter;
      }
    };
  }
}
