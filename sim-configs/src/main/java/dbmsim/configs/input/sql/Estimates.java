package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * All that Calcite's rules learn about the data: estimates of rows, after Selinger et al. (1979). A
 * plan costs the rows that its joins give. Other questions, such as which columns are unique, get
 * the answer "unknown", which also spares Calcite from compiling its own handlers at each start.
 */
final class Estimates extends RelMetadataQuery {
  private static final double RANGE = 1.0 / 3;
  private static final double OTHER = 0.1;

  private final IdentityHashMap<RelNode, Double> rows = new IdentityHashMap<>();

  Estimates() {
    super(Estimates::unknowing);
  }

  private static <H extends MetadataHandler<?>> H unknowing(Class<H> handler) {
    return handler.cast(
        Proxy.newProxyInstance(
            handler.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> null));
  }

  static double rows(RelNode rel) {
    return rel.getCluster().getMetadataQuery().getRowCount(rel);
  }

  @Override
  public Double getRowCount(RelNode vertex) {
    RelNode rel = vertex.stripped();
    Double known = rows.get(rel);
    if (known == null) {
      known = Math.max(1, estimate(rel));
      rows.put(rel, known);
    }
    return known;
  }

  @Override
  public RelOptCost getCumulativeCost(RelNode rel) {
    return rel.getCluster().getPlanner().getCostFactory().makeCost(joinedRows(rel), 0, 0);
  }

  @Override
  public Double getDistinctRowCount(RelNode rel, ImmutableBitSet key, @Nullable RexNode where) {
    double product = 1;
    for (int column : key) {
      product *= values(rel, column);
    }
    return Math.min(product, getRowCount(rel));
  }

  private double joinedRows(RelNode vertex) {
    RelNode rel = vertex.stripped();
    return (rel instanceof Join ? getRowCount(rel) : 0)
        + rel.getInputs().stream().mapToDouble(this::joinedRows).sum();
  }

  private double estimate(RelNode rel) {
    if (rel instanceof TableScan scan) {
      return Types.Stored.of(scan).rows();
    } else if (rel instanceof Values values) {
      return values.getTuples().size();
    } else if (rel instanceof Filter filter) {
      return getRowCount(filter.getInput()) * share(filter, filter.getCondition());
    } else if (rel instanceof Join join) {
      return joined(join);
    } else if (rel instanceof Aggregate aggregate) {
      return getDistinctRowCount(aggregate.getInput(), aggregate.getGroupSet(), null);
    } else if (rel instanceof Sort sort && sort.fetch instanceof RexLiteral limit) {
      double most = requireNonNull(limit.getValueAs(BigDecimal.class)).doubleValue();
      return Math.min(most, getRowCount(sort.getInput()));
    } else if (rel instanceof Union) {
      return rel.getInputs().stream().mapToDouble(this::getRowCount).sum();
    }
    return getRowCount(rel.getInput(0));
  }

  private double joined(Join join) {
    double left = getRowCount(join.getLeft());
    double right = getRowCount(join.getRight());
    JoinKeys keys = JoinKeys.of(join);
    double leftValues = 1;
    double rightValues = 1;
    double most = 1;
    for (int i = 0; i < keys.left().size(); i++) {
      double ofLeft = values(join, keys.left().get(i));
      double ofRight = values(join, keys.right().get(i));
      leftValues *= ofLeft;
      rightValues *= ofRight;
      most = Math.max(most, Math.max(ofLeft, ofRight));
    }
    // The columns of a compound key are seldom independent: they identify the smaller side's rows.
    double values =
        Math.max(most, Math.min(Math.min(leftValues, rightValues), Math.min(left, right)));
    double rest = share(join, Rels.and(join, keys.rest()));
    double matched = Math.min(1, Math.min(right, rightValues) / leftValues) * rest;
    return switch (join.getJoinType()) {
      case SEMI -> left * matched;
      case ANTI -> left * Math.max(RANGE, 1 - matched);
      case LEFT -> left * Math.max(1, right * rest / values);
      default -> left * right * rest / values;
    };
  }

  /** The share of rows that a filter's or a join's condition passes. */
  private double share(RelNode rel, RexNode condition) {
    if (!(condition instanceof RexCall call)) {
      return condition.isAlwaysTrue() ? 1 : RANGE;
    }
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND -> operands.stream().mapToDouble(o -> share(rel, o)).reduce(1, (a, b) -> a * b);
      case OR ->
          1 - operands.stream().mapToDouble(o -> 1 - share(rel, o)).reduce(1, (a, b) -> a * b);
      case NOT -> 1 - share(rel, operands.get(0));
      case EQUALS -> equal(rel, operands);
      case NOT_EQUALS -> 1 - equal(rel, operands);
      case IS_NOT_NULL -> 1 - OTHER;
      case IS_NULL, LIKE -> OTHER;
      default -> RANGE;
    };
  }

  private double equal(RelNode rel, List<RexNode> sides) {
    return sides.stream().anyMatch(side -> RexUtil.isReferenceOrAccess(side, true))
        ? 1 / Math.max(values(rel, sides.get(0)), values(rel, sides.get(1)))
        : OTHER;
  }

  /** The different values of an expression over an operator's inputs. */
  private double values(RelNode rel, RexNode expression) {
    double most = 1;
    for (int column : RelOptUtil.InputFinder.bits(expression)) {
      most = Math.max(most, ofInputs(rel, column));
    }
    return most;
  }

  private double ofInputs(RelNode rel, int column) {
    int index = column;
    for (RelNode input : rel.getInputs()) {
      if (index < Rels.width(input)) {
        return values(input, index);
      }
      index -= Rels.width(input);
    }
    return getRowCount(rel);
  }

  /** The values that a column has where it is stored, so that no order of joins changes it. */
  private double values(RelNode vertex, int column) {
    RelNode rel = vertex.stripped();
    if (rel instanceof TableScan scan) {
      return Math.max(1, Types.Stored.of(scan).fields().get(column).values());
    } else if (rel instanceof Project project) {
      return values(project, project.getProjects().get(column));
    } else if (rel instanceof Aggregate aggregate) {
      return column < aggregate.getGroupCount()
          ? values(aggregate.getInput(), aggregate.getGroupSet().nth(column))
          : getRowCount(rel);
    }
    return ofInputs(rel, column);
  }
}
