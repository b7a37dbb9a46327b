package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.query.Query;
import java.util.List;

/** A query, and the names by which the operator above it finds its columns. */
record Operand(Query query, Heading heading) {
  /** Another query with the same columns. */
  Operand with(Query next) {
    return new Operand(next, heading);
  }

  ImmutableList<Integer> columns(List<? extends Node> names) {
    return names.stream()
        .map(name -> heading.find(name.asText(), name::error))
        .collect(toImmutableList());
  }

  ImmutableList<Integer> someColumns(Node list) {
    if (list.asItems().isEmpty()) {
      throw list.error("name at least one column.");
    }
    return differentColumns(list);
  }

  ImmutableList<Integer> differentColumns(Node list) {
    ImmutableList<Integer> columns = columns(list.asItems());
    for (int i = 0; i < columns.size(); i++) {
      if (columns.indexOf(columns.get(i)) < i) {
        Node again = list.asItems().get(i);
        throw again.error("the column " + again.summary() + " is named twice.");
      }
    }
    return columns;
  }
}
