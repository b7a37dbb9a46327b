package dbmsim.configs.input.csv;

import dbmsim.configs.input.csv.CsvRows.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of a header that may be a title, as in "Stock, March" above "id,qty". The reading is not
 * changed, because a header above a row of units looks just the same.
 */
final class HeaderDoubts {
  private static final Pattern NAME =
      Pattern.compile("(?i)(?!(na|n/a|#n/a|nan|null|none|nil|\\\\n)$).*\\p{L}.*");

  private HeaderDoubts() {}

  /** Looks at {@code rows}, of which the first was taken as the header. */
  static void check(
      CsvFile file, CsvText text, char separator, List<Row> rows, Consumer<String> warnings)
      throws IOException {
    if (rows.size() < 3) {
      return;
    }
    List<String> lines;
    try (BufferedReader reader = text.reader()) {
      lines = reader.lines().skip(rows.get(0).line() - 1).limit(rows.size()).toList();
    }
    // Prose has a space after its commas, where a program writes none.
    int prose = (int) lines.stream().takeWhile(line -> line.contains(separator + " ")).count();
    boolean spacedAbove =
        prose > 0
            && prose < rows.size() - 1
            && lines.stream().skip(prose).noneMatch(line -> line.contains(separator + " "));
    int second = spacedAbove ? prose : 1;
    Row names = rows.get(second);
    if (areNames(file, names)
        && (spacedAbove || headsNumbers(names, rows.subList(second + 1, rows.size())))) {
      warnings.accept(
          "%s:%s: took this line as the header, but it may be a title: line %s ('%s') looks like column names. Set %s to %s if so, or else to %s."
              .formatted(
                  file.path(),
                  rows.get(0).line(),
                  names.line(),
                  CsvFile.excerpt(String.join(String.valueOf(separator), names.cells())),
                  file.option("header"),
                  names.line(),
                  rows.get(0).line()));
    }
  }

  private static boolean areNames(CsvFile file, Row row) {
    List<String> cells = row.withNulls(file.options().nullValues()).cells().subList(0, row.used());
    return cells.size() > 1
        && Set.copyOf(cells).size() == cells.size()
        && cells.stream().allMatch(cell -> NAME.matcher(cell).matches() && !isNumber(cell));
  }

  /** Whether some column holds only numbers below this row. */
  private static boolean headsNumbers(Row names, List<Row> below) {
    return IntStream.range(0, names.used())
        .mapToObj(
            i ->
                below.stream()
                    .filter(row -> i < row.used())
                    .map(row -> row.cells().get(i))
                    .filter(cell -> !cell.isEmpty())
                    .toList())
        .anyMatch(cells -> !cells.isEmpty() && cells.stream().allMatch(HeaderDoubts::isNumber));
  }

  private static boolean isNumber(String cell) {
    return Stream.of(DecimalMark.values())
        .map(mark -> mark.parse(cell))
        .anyMatch(Optional::isPresent);
  }
}
