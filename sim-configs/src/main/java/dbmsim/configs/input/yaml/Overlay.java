package dbmsim.configs.input.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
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
    for (Node.Entry entry : above.entries()) {
      String inner = key.isEmpty() ? entry.name() : key + "." + entry.name();
      Node value =
          below.get(entry.name()).map(old -> of(old, entry.value(), inner)).orElse(entry.value());
      entries.put(entry.name(), new Node.Entry(entry.key(), value));
    }
    return new Node.Mapping(ImmutableMap.copyOf(entries), above.origin());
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
