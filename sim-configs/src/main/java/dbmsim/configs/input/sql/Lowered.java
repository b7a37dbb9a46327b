package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;

import dbmsim.configs.input.yaml.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A part of the tree, and where to find the columns of the operator that it stands for.
 *
 * @param columns the names of all that it gives, in order
 * @param names for each column of the operator that is needed, which of those it is
 * @param stored whether its rows are still as wide as a stored relation's
 */
record Lowered(Node node, List<String> columns, Map<Integer, String> names, boolean stored) {
  String name(int column) {
    return requireNonNull(names.get(column));
  }

  /** The same rows, as another operator's. */
  Lowered as(Map<Integer, String> others) {
    return new Lowered(node, columns, others, stored);
  }

  /** The same columns, of some of the rows. */
  Lowered under(String operator, Node operands) {
    return new Lowered(Node.Mapping.empty().with(operator, operands), columns, names, stored);
  }

  /** The result of an operator that has columns of its own. */
  static Lowered of(
      String operator, Node operands, Collection<String> columns, Map<Integer, String> names) {
    return new Lowered(
        Node.Mapping.empty().with(operator, operands), List.copyOf(columns), names, false);
  }

  /** The start of the operands of an operator with this input. */
  Node.Mapping from() {
    return Node.Mapping.empty().with("from", node);
  }

  static Node list(Collection<String> texts) {
    return Node.Sequence.of(texts.stream().map(Node.Scalar::of).toList());
  }
}
