package dbmsim.core.reference;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Sets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Two keys that a person would take for the same.
 *
 * @param differences what would have to be ignored for them to match
 */
public record NearMiss(List<String> source, List<String> target, Set<Difference> differences) {
  private static final CharMatcher BLANKS =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff"));
  private static final Pattern ZEROS = Pattern.compile("^([+-]?)0+(?=\\d)");

  private static final Pattern POINT = Pattern.compile("^([+-]?\\d+)\\.0+$");

  /** In the order in which they are removed, since spaces may hide zeros. */
  public enum Difference {
    THE_ENCODING_OF_ACCENTS,
    CASE,
    SPACES,
    LEADING_ZEROS,
    ZEROS_AFTER_THE_POINT;

    private String removeFrom(String cell) {
      return switch (this) {
        case THE_ENCODING_OF_ACCENTS -> Normalizer.normalize(cell, Normalizer.Form.NFC);
        case ZEROS_AFTER_THE_POINT -> POINT.matcher(cell).replaceFirst("$1");
        case CASE -> cell.toUpperCase(Locale.ROOT);
        case SPACES -> BLANKS.removeFrom(cell);
        case LEADING_ZEROS -> ZEROS.matcher(cell).replaceFirst("$1");
      };
    }
  }

  /** The first near miss between two sets of keys that have none in common. */
  static Optional<NearMiss> find(
      Collection<List<String>> sources, Collection<List<String>> targets) {
    Set<Difference> all = EnumSet.allOf(Difference.class);
    Map<List<String>, List<String>> loose = new HashMap<>();
    sources.forEach(key -> loose.putIfAbsent(without(all, key), key));
    for (List<String> target : targets) {
      List<String> source = loose.get(without(all, target));
      if (source != null) {
        return Optional.of(between(source, target));
      }
    }
    return Optional.empty();
  }

  private static NearMiss between(List<String> source, List<String> target) {
    Set<Difference> needed = EnumSet.allOf(Difference.class);
    for (Difference difference : Difference.values()) {
      needed.remove(difference);
      if (!without(needed, source).equals(without(needed, target))) {
        needed.add(difference);
      }
    }
    return new NearMiss(source, target, Sets.immutableEnumSet(needed));
  }

  private static List<String> without(Set<Difference> differences, List<String> key) {
    List<String> cells = new ArrayList<>(key);
    differences.forEach(difference -> cells.replaceAll(difference::removeFrom));
    return cells;
  }
}
