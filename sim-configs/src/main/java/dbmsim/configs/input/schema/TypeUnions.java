package dbmsim.configs.input.schema;

import com.google.common.collect.ImmutableListMultimap;
import dbmsim.configs.input.yaml.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a JSON Schema's lists of types as {@code anyOf}, with each keyword under the type that
 * it applies to. The meaning is the same, and ajv's strict mode accepts no list but a type and
 * null.
 */
final class TypeUnions {
  private static final String TYPE = "type";
  private static final ImmutableListMultimap<String, String> KEYWORDS =
      ImmutableListMultimap.<String, String>builder()
          .putAll("string", "pattern")
          .putAll("integer", "minimum", "maximum")
          .putAll("number", "minimum", "maximum")
          .putAll("array", "items", "minItems", "maxItems", "uniqueItems")
          .putAll(
              "object",
              "properties",
              "additionalProperties",
              "required",
              "minProperties",
              "maxProperties")
          .build();

  private TypeUnions() {}

  /** The same schema, with every list of types in it split. */
  static Node split(Node node) {
    if (node instanceof Node.Sequence sequence) {
      return Node.Sequence.of(sequence.items().stream().map(TypeUnions::split).toList());
    }
    if (!(node instanceof Node.Mapping mapping)) {
      return node;
    }
    Node.Mapping schema = mapping;
    for (Node.Entry entry : mapping.entries()) {
      schema = schema.with(entry.name(), split(entry.value()));
    }
    List<Node> types = schema.get(TYPE).<List<Node>>map(Node::asItems).orElse(List.of());
    boolean nullable = types.size() == 2 && types.get(1).asText().equals("null");
    return types.size() < 2 || nullable ? schema : anyOf(schema, types);
  }

  private static Node anyOf(Node.Mapping schema, List<Node> types) {
    Node.Mapping common = schema.without(TYPE);
    List<Node> branches = new ArrayList<>();
    for (Node type : types) {
      Node.Mapping branch = Node.Mapping.empty().with(TYPE, type);
      for (String keyword : KEYWORDS.get(type.asText())) {
        if (schema.has(keyword)) {
          branch = branch.with(keyword, schema.require(keyword));
          common = common.without(keyword);
        }
      }
      branches.add(branch);
    }
    return common.with("anyOf", Node.Sequence.of(branches));
  }
}
