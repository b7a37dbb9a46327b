package dbmsim.configs.input.sql;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's conversion to algebra, without its correlation variables, which lose track of columns
 * under GROUP BY. An outer column is converted where it belongs, as any column is. The subquery
 * gets a parameter in its place, and is wrapped in a {@link #BIND} that lists the values.
 */
final class Converter extends SqlToRelConverter {
  /** Operands: an expression with a subquery, the id of an {@link Outer}, and that row's values. */
  static final SqlOperator BIND =
      SqlBasicFunction.create("BIND", ReturnTypes.ARG0, OperandTypes.VARIADIC);

  /** A subquery that is being converted, and the query that it stands in. */
  private record Frame(SqlNode subquery, Blackboard owner, Outer outer, List<RexNode> values) {}

  private final SqlText sql;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Set<Blackboard> grouped = Sets.newIdentityHashSet();

  Converter(
      SqlText sql,
      SqlValidator validator,
      CalciteCatalogReader catalog,
      RelOptCluster cluster,
      Config config) {
    super(null, validator, catalog, cluster, StandardConvertletTable.INSTANCE, config);
    this.sql = sql;
  }

  @Override
  protected RelNode createAggregate(
      Blackboard query,
      ImmutableBitSet key,
      ImmutableList<ImmutableBitSet> keys,
      List<AggregateCall> calls) {
    grouped.add(query);
    return super.createAggregate(query, key, keys, calls);
  }

  /** Calcite asks this first of every expression that is neither a group's key nor an aggregate. */
  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard query) {
    if (node instanceof SqlIdentifier name && !frames.isEmpty()) {
      return outerColumn(name, query);
    } else if (!holdsSubquery(node) || frames.stream().anyMatch(f -> f.subquery.equals(node))) {
      return null;
    }
    Frame frame = new Frame(node, query, Outer.in(cluster), new ArrayList<>());
    frames.push(frame);
    RexNode converted = query.convertExpression(node);
    frames.pop();
    RexSubQuery subquery = RexUtil.SubQueryFinder.find(converted);
    if (subquery != null && Decorrelation.limits(subquery.rel, frame.outer)) {
      throw sql.error(node, Decorrelation.LIMITS);
    }
    List<RexNode> operands = new ArrayList<>();
    operands.add(converted);
    operands.add(rexBuilder.makeExactLiteral(BigDecimal.valueOf(frame.outer.id())));
    operands.addAll(frame.values);
    return rexBuilder.makeCall(BIND, operands);
  }

  private static boolean holdsSubquery(SqlNode node) {
    return switch (node.getKind()) {
      case EXISTS, SCALAR_QUERY -> true;
      case IN, NOT_IN, SOME, ALL -> !(((SqlCall) node).operand(1) instanceof SqlNodeList);
      default -> node.isA(SqlKind.QUERY);
    };
  }

  private @Nullable RexNode outerColumn(SqlIdentifier name, Blackboard query) {
    Optional<SqlValidatorScope> home = Validator.home(name, query.scope);
    if (home.isEmpty()) {
      return null;
    } else if (home.get().equals(query.scope)) {
      if (grouped.contains(query)) {
        throw sql.error(name, Mistakes.notGrouped(name.toString()));
      }
      return null;
    }
    for (Frame frame : frames) {
      if (frame.owner.scope.equals(home.get())) {
        RexNode value = frame.owner.convertExpression(name);
        frame.values.add(value);
        return frame.outer.column(frame.values.size() - 1, value.getType());
      }
    }
    throw sql.error(name, SqlText.unsupported("the outer column '" + name + "' there"));
  }
}
