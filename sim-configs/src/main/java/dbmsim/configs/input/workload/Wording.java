package dbmsim.configs.input.workload;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import dbmsim.configs.input.yaml.Node;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The phrases that the warnings about a query's data share. */
final class Wording {
  private static final int CELL_CHARACTERS = 40;

  private Wording() {}

  /** A warning that names its place as an error would. */
  static String at(Node place, String text) {
    return requireNonNull(place.error(text).getMessage());
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  static String quote(String cell) {
    return "'" + Ascii.truncate(cell, CELL_CHARACTERS, "...").replaceAll("\\p{Cc}", " ") + "'";
  }

  static String quote(List<String> key) {
    String cells = key.stream().map(Wording::quote).collect(joining(", "));
    return key.size() == 1 ? cells : "(" + cells + ")";
  }

  static String suggestNullValues(Collection<String> markers, StoredColumn column) {
    return "If that means a missing value, set %s to [%s]."
        .formatted(
            column.option("null_values"),
            markers.stream().map(Wording::quote).collect(joining(", ")));
  }
}
