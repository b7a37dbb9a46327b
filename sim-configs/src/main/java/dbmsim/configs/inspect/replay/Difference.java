package dbmsim.configs.inspect.replay;

import com.google.common.collect.Sets;
import dbmsim.core.trace.ValueText;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A parameter, statistic or signal with its values in two runs. */
public record Difference(String name, String a, String b) {
  /** Stands for the value in a run that has no such thing. */
  static final String ABSENT = "-";

  static List<Difference> between(Map<String, String> a, Map<String, String> b) {
    return Sets.union(a.keySet(), b.keySet()).stream()
        .filter(name -> !Objects.equals(a.get(name), b.get(name)))
        .map(name -> new Difference(ValueText.printable(name), value(a, name), value(b, name)))
        .toList();
  }

  private static String value(Map<String, String> values, String name) {
    return ValueText.printable(values.getOrDefault(name, ABSENT));
  }
}
