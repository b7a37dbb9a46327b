package dbmsim.configs.input.csv;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** How names in a header are told apart. */
public final class ColumnNames {
  private ColumnNames() {}

  /** A name without its case and outer spaces, and with accents written in one way. */
  public static String fold(String name) {
    return Normalizer.normalize(CharMatcher.whitespace().trimFrom(name), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** Names a blank column by its position, and numbers the later copies of a name. */
  public static ImmutableList<String> unique(List<String> header, Consumer<String> warnings) {
    Set<String> written = new HashSet<>(header);
    Set<String> names = new LinkedHashSet<>();
    Map<String, Integer> copies = new HashMap<>();
    for (String cell : header) {
      String base = cell.isBlank() ? "column" + (names.size() + 1) : cell;
      String name = base;
      while (names.contains(name) || (!name.equals(cell) && written.contains(name))) {
        name = base + "_" + (copies.merge(base, 1, Integer::sum) + 1);
      }
      if (!cell.isBlank() && !name.equals(cell)) {
        warnings.accept("the column name '" + cell + "' repeats, so this one is '" + name + "'.");
      }
      names.add(name);
    }
    return ImmutableList.copyOf(names);
  }
}
