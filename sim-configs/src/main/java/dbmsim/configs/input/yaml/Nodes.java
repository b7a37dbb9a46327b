package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.util.Map;
import java.util.stream.Stream;

/** Walks over whole documents. */
public final class Nodes {
  private Nodes() {}

  /** Every single value under a node, in the order written. Keys are left out. */
  public static Stream<Node.Scalar> scalars(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return Stream.of(scalar);
    }
    return node instanceof Node.Mapping mapping
        ? mapping.entries().stream().flatMap(entry -> scalars(entry.value()))
        : node.asItems().stream().flatMap(Nodes::scalars);
  }

  /** A copy whose every part counts as written in one place. */
  public static Node placedAt(Origin origin, Node node) {
    if (node instanceof Node.Scalar scalar) {
      return new Node.Scalar(scalar.text(), scalar.quoted(), origin);
    }
    if (node instanceof Node.Mapping mapping) {
      Node.Mapping result = Node.Mapping.empty(origin);
      for (Node.Entry entry : mapping.entries()) {
        result = result.with(entry.name(), placedAt(origin, entry.value()));
      }
      return result;
    }
    return new Node.Sequence(
        node.asItems().stream().map(item -> placedAt(origin, item)).collect(toImmutableList()),
        origin);
  }

  /** A copy in which each value that is a key of {@code texts} has the text given there. */
  public static Node replace(Node node, Map<String, String> texts) {
    if (node instanceof Node.Scalar scalar) {
      String text = texts.get(scalar.text());
      return text == null ? scalar : Node.Scalar.of(text, scalar.origin());
    }
    if (node instanceof Node.Mapping mapping) {
      Node.Mapping result = mapping;
      for (Node.Entry entry : mapping.entries()) {
        result = result.with(new Node.Entry(entry.key(), replace(entry.value(), texts)));
      }
      return result;
    }
    return new Node.Sequence(
        node.asItems().stream().map(item -> replace(item, texts)).collect(toImmutableList()),
        node.origin());
  }
}
