package dbmsim.configs.input.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rule by which {@code extends} and {@code --set} lay one value over another. */
final class Overlay {
  private Overlay() {}

  /** Mappings merge key by key. Anything else is replaced. */
  static Node of(Node base, Node over, String key) {
    if (!(base instanceof Node.Mapping below)) {
      return over;
    }
    if (over.isNull()) {
      return base;
    }
    if (!(over instanceof Node.Mapping above) || startsAfresh(below, above, key)) {
      return over;
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>(below.byName());
    if (key.isEmpty()) {
      above.keys().forEach(name -> entries.keySet().removeAll(displacedBy(name)));
    }
    for (Node.Entry entry : above.entries()) {
      String inner = key.isEmpty() ? entry.name() : key + "." + entry.name();
      Node value =
          below.get(entry.name()).map(old -> of(old, entry.value(), inner)).orElse(entry.value());
      entries.put(entry.name(), new Node.Entry(entry.key(), value));
    }
    return new Node.Mapping(ImmutableMap.copyOf(entries), above.origin());
  }

  /** The top keys that go when this one is given, since a workload asks only one question. */
  static List<String> displacedBy(String key) {
    return switch (key) {
      case "sql" -> List.of("query");
      case "query" -> List.of("sql", "plan");
      case "plan" -> List.of("plan");
      default -> List.of();
    };
  }

  /**
   * Half of one query and half of another mean nothing; nor does a file with a generator's keys.
   */
  private static boolean startsAfresh(Node.Mapping below, Node.Mapping above, String key) {
    if (key.equals("query") || key.startsWith("query.")) {
      return true;
    }
    return key.startsWith("relations.")
        && ((above.has("file") && below.has("generate"))
            || (above.has("generate") && below.has("file")));
  }
}
