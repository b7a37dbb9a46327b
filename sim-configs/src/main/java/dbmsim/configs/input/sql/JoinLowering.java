package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import dbmsim.configs.input.yaml.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** Writes one join. Its sides get different names for their columns, so none needs a prefix. */
final class JoinLowering {
  private final SqlText sql;
  private final Lowering lowering;
  private final Join join;
  private final JoinKeys keys;
  private final Set<String> taken = new HashSet<>();
  private final Map<Integer, String> names = new HashMap<>();

  private record Side(Lowered rows, List<String> key) {}

  JoinLowering(SqlText sql, Lowering lowering, Join join) {
    this.sql = sql;
    this.lowering = lowering;
    this.join = join;
    keys = JoinKeys.of(join);
  }

  Lowered lower(ImmutableBitSet needed) {
    ImmutableBitSet kept = needed.union(Lowering.reads(keys.rest()));
    Side left = side(join.getLeft(), 0, kept, keys.left());
    Side right = side(join.getRight(), Rels.width(join.getLeft()), kept, keys.right());
    // The machines hold the source and stream the target past it.
    boolean turn =
        join.getJoinType() == JoinRelType.INNER
            && Estimates.rows(join.getRight()) < Estimates.rows(join.getLeft());
    Side source = turn ? right : left;
    Side target = turn ? left : right;
    Node.Mapping operands =
        Node.Mapping.empty().with("source", source.rows.node()).with("target", target.rows.node());
    if (!source.key.isEmpty()) {
      operands = operands.with("on", pairs(source.key, target.key));
    }
    if (keys.nullsMatch()) {
      operands = operands.with("nulls_match", "true");
    }
    if (!keys.rest().isEmpty()) {
      Formula formula = new Formula(sql, column -> requireNonNull(names.get(column)));
      operands = operands.with("where", formula.condition(Rels.and(join, keys.rest())));
    }
    List<String> columns = new ArrayList<>(source.rows.columns());
    if (join.getJoinType().projectsRight()) {
      columns.addAll(target.rows.columns());
    }
    return Lowered.of(operator(), operands, columns, names);
  }

  private String operator() {
    return switch (join.getJoinType()) {
      case LEFT -> "left_join";
      case SEMI -> "semijoin";
      case ANTI -> "antijoin";
      case INNER -> keys.left().isEmpty() && keys.rest().isEmpty() ? "cross_join" : "join";
      default -> throw new IllegalStateException("a " + join.getJoinType() + " join is left");
    };
  }

  private Side side(RelNode rel, int offset, ImmutableBitSet kept, List<RexNode> key) {
    ImmutableBitSet own = kept.get(offset, offset + Rels.width(rel)).shift(-offset);
    List<RexNode> values = RexUtil.shift(key, -offset);
    Outputs outputs =
        new Outputs(sql, lowering.lower(rel, own.union(Lowering.reads(values))), taken);
    for (int column : own) {
      names.put(offset + column, outputs.share(Rels.column(rel, column), ""));
    }
    List<String> keyNames = values.stream().map(value -> outputs.share(value, "key")).toList();
    return new Side(outputs.some(Map.of()), keyNames);
  }

  /** A mapping, or a list of them if one column is matched twice. */
  private static Node pairs(List<String> source, List<String> target) {
    Node.Mapping all = Node.Mapping.empty();
    List<Node> each = new ArrayList<>();
    for (int i = 0; i < source.size(); i++) {
      all = all.with(source.get(i), target.get(i));
      each.add(Node.Mapping.empty().with(source.get(i), target.get(i)));
    }
    return all.keys().size() == each.size() ? all : Node.Sequence.of(each);
  }
}
