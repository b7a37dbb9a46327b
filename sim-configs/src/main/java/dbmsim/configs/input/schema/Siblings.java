package dbmsim.configs.input.schema;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.schema.Inventory.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Folds rows that differ only in the numbers of their names, as in {@code coder0..4.address}. */
final class Siblings {
  private static final Pattern INDEX = Pattern.compile("(?<=[a-z_])(?:0|[1-9]\\d{0,8})(?=\\.|$)");

  private Siblings() {}

  static ImmutableList<Row> fold(List<Row> rows) {
    Map<Row, List<Row>> families = new LinkedHashMap<>();
    for (Row row : rows) {
      Row pattern = new Row(INDEX.matcher(row.name()).replaceAll("#"), row.detail(), row.meaning());
      families.computeIfAbsent(pattern, unused -> new ArrayList<>()).add(row);
    }
    return families.values().stream()
        .flatMap(family -> foldFamily(family).stream())
        .collect(toImmutableList());
  }

  /** A family with gaps stays unfolded, since a range would name members that do not exist. */
  private static List<Row> foldFamily(List<Row> family) {
    List<List<Integer>> indexes =
        family.stream()
            .map(
                row ->
                    INDEX
                        .matcher(row.name())
                        .results()
                        .map(m -> Integer.valueOf(m.group()))
                        .toList())
            .toList();
    Deque<String> ranges = new ArrayDeque<>();
    long members = 1;
    for (int i = 0; i < indexes.get(0).size(); i++) {
      int position = i;
      IntSummaryStatistics span =
          indexes.stream().mapToInt(index -> index.get(position)).summaryStatistics();
      members *= span.getMax() - span.getMin() + 1L;
      ranges.add(span.getMin() + (span.getMax() == span.getMin() ? "" : ".." + span.getMax()));
    }
    if (members != family.size()) {
      return family;
    }
    Row first = family.get(0);
    String name = INDEX.matcher(first.name()).replaceAll(unused -> ranges.remove());
    return List.of(new Row(name, first.detail(), first.meaning()));
  }
}
