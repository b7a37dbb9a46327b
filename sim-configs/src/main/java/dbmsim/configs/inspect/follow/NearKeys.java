package dbmsim.configs.inspect.follow;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dbmsim.core.Suggestions;
import dbmsim.core.plan.Key;
import dbmsim.core.relation.Column;
import dbmsim.core.trace.ValueText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Keeps, of all the keys of a run, the few that a user may have meant by one that is not there. */
final class NearKeys {
  private static final int MOST = 5;
  private static final int LONGEST = 80;

  private final String typed;
  private final Set<String> columns = new LinkedHashSet<>();

  /** Those that share the longest beginning with the typed key. */
  private final TreeSet<String> alike;

  private Optional<String> misspelt = Optional.empty();

  NearKeys(String typed) {
    this.typed = typed;
    String lower = Ascii.toLowerCase(typed);
    alike =
        new TreeSet<>(
            Comparator.<String>comparingInt(
                    key -> -Strings.commonPrefix(lower, Ascii.toLowerCase(key)).length())
                .thenComparingInt(key -> Math.abs(key.length() - typed.length()))
                .thenComparing(key -> key));
  }

  void expect(Key key) {
    columns.add(key.fields().stream().map(Column::name).collect(joining(",")));
  }

  void consider(String key) {
    if (alike.add(key) && alike.size() > MOST) {
      alike.pollLast();
    }
    if (Suggestions.nearest(typed, List.of(key)).isPresent()) {
      misspelt = Suggestions.nearest(typed, List.of(misspelt.orElse(key), key));
    }
  }

  /** What to tell the user, if no tuple had the typed key. */
  String complaint() {
    if (columns.isEmpty()) {
      return "the query has no join, grouping, projection or set operation, so no tuple has a key.";
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "no tuple has the key %s in %s.".formatted(quote(typed), String.join(" or ", columns)));
    if (misspelt.isPresent()) {
      sentences.add("Did you mean " + quote(misspelt.get()) + "?");
    } else if (!alike.isEmpty()) {
      sentences.add(
          "Near keys: " + alike.stream().map(NearKeys::quote).collect(joining(", ")) + ".");
    }
    return ValueText.printable(String.join(" ", sentences));
  }

  private static String quote(String key) {
    return "'" + Ascii.truncate(key, LONGEST, "...") + "'";
  }
}
