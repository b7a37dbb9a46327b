package dbmsim.configs.input.workload;

import com.google.common.base.Splitter;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code on} of a join or semijoin. */
final class JoinColumns {
  private JoinColumns() {}

  /** Each source column with its target column. A lone name stands for both. */
  static List<Node.Entry> pairs(Node on, Heading source) {
    List<Node.Entry> pairs = new ArrayList<>();
    for (Node written : on.asItems()) {
      // A column's own name may hold an equals sign or a comma.
      boolean splits =
          written instanceof Node.Scalar text
              && text.text().matches("(?s).*[=,].*")
              && !source.has(text.text());
      for (Node item : splits ? split(written.asText(), written.origin()) : List.of(written)) {
        if (item instanceof Node.Mapping mapping) {
          pairs.addAll(mapping.entries());
        } else {
          pairs.add(new Node.Entry(item.asScalar(), item));
        }
      }
    }
    if (pairs.isEmpty()) {
      throw on.error("name at least one column.");
    }
    return pairs;
  }

  /** The items that {@code COLUMN[=COLUMN][,...]} stands for. */
  static List<Node> split(String on, Origin origin) {
    List<Node> keys = new ArrayList<>();
    for (String pair : Splitter.on(',').split(on)) {
      List<String> sides = Splitter.on('=').trimResults().splitToList(pair);
      if (sides.size() > 2 || sides.contains("")) {
        throw origin.error("expected COLUMN or SOURCE_COLUMN=TARGET_COLUMN, with commas between.");
      }
      Node last = Node.Scalar.of(sides.get(sides.size() - 1), origin);
      keys.add(sides.size() == 1 ? last : Node.Mapping.empty(origin).with(sides.get(0), last));
    }
    return keys;
  }
}
