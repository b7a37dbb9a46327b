package dbmsim.configs.run;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The formats in which runs and studies have been saved.
 *
 * <p>A saved run replays only if its machine still gives the same cycles. So a better model is a
 * new parameter's default, and a file from before that parameter gets the value that behaves as its
 * release did. Those values stand in one table, {@code format-1.yaml}. No device asks for a
 * version.
 */
public enum SavedFormat {
  /** Release 1.0.0. */
  FIRST,
  /** Release 1.1.0. */
  CURRENT;

  /** The key that holds the format's number. */
  public static final String KEY = "format";

  private static final String RELATIONS = "relations";
  private static final Supplier<Node.Mapping> TABLE =
      Suppliers.memoize(() -> Yaml.readResource("dbmsim/format-1.yaml").asMapping());

  /** The format that a file states. The noun says what kind of file it is. */
  public static SavedFormat of(Node number, String noun) {
    String text = number.asText();
    for (SavedFormat format : values()) {
      if (text.equals(format.number())) {
        return format;
      }
    }
    throw number.error(
        text.matches("[1-9]\\d*")
            ? "this %s was saved by a newer dbmsim, in format %s. This one reads formats 1 to %s."
                .formatted(noun, text, CURRENT.number())
            : "expected 1 to " + CURRENT.number() + ", but found " + number.summary() + ".");
  }

  public String number() {
    return Integer.toString(ordinal() + 1);
  }

  /** A machine saved in this format, as the current format would have it. */
  public Node.Mapping upgradeMachine(Node.Mapping machine) {
    if (this == CURRENT) {
      return machine;
    }
    return machine
        .get("architecture")
        .flatMap(architecture -> table("machines").get(architecture.asText()))
        .map(values -> fill(machine, values.asMapping()))
        .orElse(machine);
  }

  /** A workload saved in this format, as the current format would have it. */
  public Node.Mapping upgradeWorkload(Node.Mapping workload) {
    if (this == CURRENT || !(workload.get(RELATIONS).orElse(null) instanceof Node.Mapping all)) {
      return workload;
    }
    Node.Mapping relations = all;
    for (Node.Entry entry : all.entries()) {
      if (entry.value() instanceof Node.Mapping relation && relation.has("file")) {
        relations =
            relations.with(new Node.Entry(entry.key(), fill(relation, table("file_relations"))));
      }
    }
    return fill(workload.with(RELATIONS, relations), table("workloads"));
  }

  /** The state under which the first format counted one that has been split off since, if it is. */
  static Optional<String> formerState(String state) {
    return table("split_states").get(state).map(Node::asText);
  }

  private static Node.Mapping table(String section) {
    return TABLE.get().require(section).asMapping();
  }

  /** Adds each dotted key that the document lacks. One that the user has added since is kept. */
  private static Node.Mapping fill(Node.Mapping document, Node.Mapping values) {
    Node.Mapping result = document;
    for (Node.Entry entry : values.entries()) {
      result = fill(result, Splitter.on('.').splitToList(entry.name()), entry.value());
    }
    return result;
  }

  private static Node.Mapping fill(Node.Mapping section, List<String> path, Node value) {
    String key = path.get(0);
    if (path.size() == 1) {
      return section.has(key) ? section : section.with(key, value);
    }
    Node inner = section.get(key).orElse(Node.Mapping.empty(section.origin().child(key)));
    return section.with(key, fill(inner.asMapping(), path.subList(1, path.size()), value));
  }
}
