package dbmsim.configs.input.csv;

import com.google.common.collect.Iterables;
import dbmsim.configs.input.csv.CsvRows.Row;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.Digits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file's first rows as one separator would split them.
 *
 * @param header the index of the row that looks like the header
 * @param broken whether the rows ended at a misplaced quote
 */
record Sample(char separator, List<Row> rows, int header, int width, boolean broken) {
  private static final int ROWS = 100;
  private static final int CHARACTERS = 1 << 20;
  private static final int TITLE_ROWS = 20;

  static Sample take(CsvFile file, CsvText text, Layout layout) throws IOException {
    List<Row> rows = new ArrayList<>();
    boolean broken = false;
    try (CsvRows reader = new CsvRows(file, text, layout)) {
      long characters = 0;
      for (Row row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
        characters += row.cells().stream().mapToInt(cell -> cell.length() + 1).sum();
        if (rows.size() == ROWS || characters > CHARACTERS) {
          break;
        }
      }
    } catch (BadInputException e) {
      broken = true; // If this separator is the right one, reading the file reports the error.
    }
    boolean search = file.options().hasHeader() && file.options().headerLine().isEmpty();
    int header = search ? findHeader(rows) : 0;
    Stream<Row> measured =
        file.options().takesLongestRow() ? rows.stream() : rows.stream().skip(header).limit(1);
    int width = measured.mapToInt(row -> row.cells().size()).max().orElse(0);
    return new Sample(layout.separator(), rows, header, width, broken);
  }

  /** The share of the rows below the header that are as wide as it. */
  double agreement() {
    return agreement(rows, header) - (broken ? 0.5 : 0);
  }

  private static double agreement(List<Row> rows, int header) {
    Row names = rows.get(header);
    return rows.stream()
        .skip(header + 1L)
        .mapToDouble(
            row -> row.cells().size() >= names.used() && row.used() <= names.cells().size() ? 1 : 0)
        .average()
        .orElse(1);
  }

  /**
   * The header is the first row, unless a fuller row of names follows with a table under it. What
   * is above must then be titles, which fill only their first cell, or end with an empty row.
   */
  private static int findHeader(List<Row> rows) {
    int first = Math.max(0, Iterables.indexOf(rows, row -> row.filled() > 0));
    int widest = 0;
    for (int i = first + 1; i < Math.min(TITLE_ROWS, rows.size() - 1); i++) {
      Row above = rows.get(i - 1);
      Row row = rows.get(i);
      widest = Math.max(widest, above.used());
      boolean apart = above.filled() == 0 || row.line() > above.line() + 1;
      if (row.used() > widest
          && (widest == 1 || apart)
          && Digits.parse(row.cells().get(0)).isEmpty()
          && agreement(rows, i) > 0.5) {
        return i;
      }
    }
    return first;
  }
}
