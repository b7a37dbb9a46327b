package dbmsim.configs.input.sql;

import dbmsim.configs.input.yaml.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** Collects the values that an operator needs of its input, and computes just those. */
final class Outputs {
  private final Lowered input;
  private final Formula formula;
  private final Set<String> taken;

  /** The expression of each column, by its name. */
  private final Map<String, String> columns = new LinkedHashMap<>();

  /** No output gets a name that is in {@code taken}, to which each is added. */
  Outputs(SqlText sql, Lowered input, Set<String> taken) {
    this.input = input;
    this.taken = taken;
    formula = new Formula(sql, input::name);
  }

  /** Asks for a value, and gives the name of its column. A column of the input keeps its own. */
  String share(RexNode value, String name) {
    String text = formula.value(value);
    for (Map.Entry<String, String> column : columns.entrySet()) {
      if (column.getValue().equals(text)) {
        return column.getKey();
      }
    }
    return add(
        value, Formula.bare(value) instanceof RexInputRef ref ? input.name(ref.getIndex()) : name);
  }

  /** Asks for a value in a column of its own. */
  String add(RexNode value, String name) {
    String unused = Names.unused(name, taken);
    columns.put(unused, formula.value(value));
    return unused;
  }

  /** Whether the input has every value as it is, under the same name. */
  boolean onlyPicks() {
    return columns.entrySet().stream()
        .allMatch(
            column ->
                input.columns().contains(column.getKey())
                    && column.getValue().equals(Names.quoted(column.getKey())));
  }

  /** The values, in any order. */
  Lowered some(Map<Integer, String> names) {
    return onlyPicks() && columns.size() == input.columns().size()
        ? input.as(names)
        : inOrder(names);
  }

  /** The values, in the order in which they were asked for. */
  Lowered inOrder(Map<Integer, String> names) {
    if (columns.isEmpty()) {
      // Only the number of rows matters, but a record cannot be empty.
      String first = input.columns().get(0);
      columns.put(Names.unused(first, taken), Names.quoted(first));
    }
    if (onlyPicks() && List.copyOf(columns.keySet()).equals(input.columns())) {
      return input.as(names);
    }
    Node.Mapping values = Node.Mapping.empty();
    for (Map.Entry<String, String> column : columns.entrySet()) {
      values = values.with(column.getKey(), column.getValue());
    }
    return Lowered.of("compute", input.from().with("columns", values), columns.keySet(), names);
  }
}
