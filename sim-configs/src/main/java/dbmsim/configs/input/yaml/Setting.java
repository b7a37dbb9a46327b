package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One {@code --set KEY=VALUE}: a dotted key and the value to give it. */
public record Setting(String key, Node value) {
  /** The top keys of a workload. No machine has one of them. */
  public static final ImmutableList<String> WORKLOAD_KEYS =
      ImmutableList.of("scale", "seed", "numbers", "relations", "query", "sql");

  /** Parses {@code KEY=VALUE}. */
  public static Setting parse(String assignment) {
    Origin origin = Origin.of("--set " + assignment);
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      throw origin.error("expected KEY=VALUE, such as backend.levels=3.");
    }
    return of(assignment.substring(0, equals), assignment.substring(equals + 1), origin);
  }

  public static ImmutableList<Setting> parseAll(List<String> assignments) {
    return assignments.stream().map(Setting::parse).collect(toImmutableList());
  }

  /**
   * A value that opens with a bracket or a quote is read as YAML if it can be; all else is text.
   */
  public static Setting of(String dottedKey, String value, Origin origin) {
    String key = dottedKey.strip();
    List<String> path = Splitter.on('.').splitToList(key);
    if (path.contains("") || path.size() > Limits.YAML_DEPTH) {
      throw origin.error("expected a dotted key before the '=', such as backend.levels.");
    }
    String text = value.strip();
    Composer.Locator locator =
        (position, inner) -> new Origin(origin.place(), origin.folder(), inner);
    Node plain = new Node.Scalar(text, false, locator.at("", key));
    if (text.isEmpty() || "[{\"'".indexOf(text.charAt(0)) < 0) {
      return new Setting(key, plain);
    }
    try {
      return new Setting(key, new Composer(text, locator, key).document());
    } catch (BadInputException e) {
      if (text.startsWith("{") && text.endsWith("}")) {
        throw e;
      }
      return new Setting(key, plain);
    }
  }

  public Origin origin() {
    return value.origin();
  }

  /** The parts of the key. */
  public ImmutableList<String> path() {
    return ImmutableList.copyOf(Splitter.on('.').split(key));
  }

  /** Whether the key is a workload's rather than a machine's. */
  public boolean isForWorkload() {
    return WORKLOAD_KEYS.contains(path().get(0));
  }

  /** Applies settings in order, so that the last of two for one key wins. */
  public static Node.Mapping applyAll(List<Setting> settings, Node.Mapping document) {
    Node.Mapping result = document;
    for (Setting setting : settings) {
      result = setting.applyTo(result);
    }
    return result;
  }

  /** A copy of the document with this value. A number in the key picks a list's item, from 0. */
  Node.Mapping applyTo(Node.Mapping document) {
    Node.Mapping rest = document;
    for (String displaced : Overlay.displacedBy(key)) {
      rest = rest.without(displaced);
    }
    return set(rest, path(), new Origin(origin().place(), origin().folder(), "")).asMapping();
  }

  private Node set(Node node, List<String> path, Origin at) {
    if (path.isEmpty()) {
      return value.isNull() ? value : Overlay.of(node, value, key);
    }
    String name = path.get(0);
    List<String> rest = path.subList(1, path.size());
    Origin inner = at.child(name);
    if (node instanceof Node.Sequence sequence) {
      List<Node> items = new ArrayList<>(sequence.items());
      int index = name.matches("\\d{1,9}") ? Integer.parseInt(name) : items.size();
      if (index >= items.size()) {
        throw at.keyError(
            "this is a list of "
                + items.size()
                + ", numbered from 0. It has no item '"
                + name
                + "'.");
      }
      items.set(index, set(items.get(index), rest, inner));
      return new Node.Sequence(ImmutableList.copyOf(items), sequence.origin());
    }
    Node.Mapping mapping = node instanceof Node.Mapping m ? m : Node.Mapping.empty(at);
    Optional<Node.Entry> old = mapping.entry(name);
    Node child = set(old.map(Node.Entry::value).orElse(Node.Mapping.empty(inner)), rest, inner);
    Node.Scalar label =
        old.isEmpty() || rest.isEmpty() ? Node.Scalar.of(name, inner) : old.get().key();
    return mapping.with(new Node.Entry(label, child));
  }
}
