package dbmsim.configs.input.csv;

import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.csv.CsvRows.Row;
import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's rows into fixed-width records in two passes: one to check and measure the cells,
 * and one to store them. Only one row at a time is ever held as strings.
 */
final class CsvTable {
  private final CsvFile file;
  private final CsvText text;
  private final Consumer<String> warnings;
  private final Layout layout;
  private final RowDoubts doubts;
  private final Row first;
  private final ImmutableList<String> names;
  private final Map<Integer, NumberColumn> numbers = new TreeMap<>();
  private final int[] widths;

  /** The columns that every row must have. Any after them have no name in the header. */
  private final int required;

  private int size;
  private long lastLine;

  /**
   * The first row that fills a column without a name, and the first that is not as wide as the
   * header.
   */
  private @Nullable Row overflowing;

  private @Nullable Row uneven;

  CsvTable(CsvFile file, CsvText text, Consumer<String> warnings) throws IOException {
    this.file = file;
    this.text = text;
    this.warnings = warnings;
    layout = DialectSearch.layout(file, text, warnings);
    first = firstRow();
    doubts = new RowDoubts(file, layout, warnings);
    doubts.checkFirst(first);
    int columns = first.cells().size();
    if (columns > Limits.CSV_COLUMNS) {
      throw file.error(first.line(), "more than " + Limits.CSV_COLUMNS + " columns.");
    }
    boolean named = file.options().hasHeader();
    names =
        ColumnNames.unique(
            named ? first.cells() : Collections.nCopies(columns, ""),
            note -> warnings.accept(file.path() + ":" + first.line() + ": " + note));
    required = Math.max(1, first.used());
    widths = new int[columns];
    file.types().forEach(this::declare);
  }

  /** The row that gives the columns: the header, or else the first or the longest. */
  private Row firstRow() throws IOException {
    try (CsvRows rows = new CsvRows(file, text, layout)) {
      Row found = rows.next();
      if (found == null) {
        throw file.error(
            layout.skippedLines() + 1, "expected a header, but the file is empty from here on.");
      }
      if (file.options().takesLongestRow()) {
        for (Row row = rows.next(); row != null; row = rows.next()) {
          found = row.used() > found.used() ? row : found;
        }
      }
      return found;
    }
  }

  char separator() {
    return layout.separator();
  }

  /** Whether only the rows can tell if the first line's last separator starts a column. */
  boolean endsInSeparator() {
    return required < names.size();
  }

  /** The columns before any cell is measured. */
  Schema outline() {
    Schema.Builder builder = Schema.builder();
    for (int i = 0; i < names.size(); i++) {
      NumberColumn number = numbers.get(i);
      builder.add(names.get(i), number == null ? ColumnType.TEXT : number.type(), Integer.BYTES);
    }
    return builder.build();
  }

  /** The first pass. */
  Schema measure() throws IOException {
    long firstEmpty = forEachRow(this::measureRow);
    if (firstEmpty < lastLine) {
      warnings.accept(
          "%s:%s: skipped this row, and any others that hold only separators. For a row of NULLs, write one of its cells as \"\"."
              .formatted(file.path(), firstEmpty));
    }
    Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    numbers.values().forEach(column -> column.evidentMark().ifPresent(marks::add));
    Optional<DecimalMark> shown = marks.stream().findFirst().filter(mark -> marks.size() == 1);
    numbers.values().forEach(column -> column.settle(shown, separator(), warnings));
    return schema();
  }

  Relation read() throws IOException {
    Relation relation = new Relation(measure());
    try {
      forEachRow(row -> store(row, relation));
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw changed();
    }
    if (relation.size() != size) {
      throw changed();
    }
    return relation;
  }

  private void declare(String name, ColumnType type) {
    List<String> found =
        names.contains(name)
            ? List.of(name)
            : names.stream()
                .filter(n -> ColumnNames.fold(n).equals(ColumnNames.fold(name)))
                .toList();
    if (found.size() != 1) {
      throw new ParameterException(
          "columns." + name,
          "no column '" + name + "' in " + file.path() + ". " + Suggestions.hint(name, names));
    }
    if (type.isNumeric()) {
      numbers.put(names.indexOf(found.get(0)), new NumberColumn(file, found.get(0), type));
    }
  }

  /** Visits the rows that hold data, and gives the line of the first empty one, if there is any. */
  private long forEachRow(Consumer<Row> action) throws IOException {
    long firstEmpty = Long.MAX_VALUE;
    try (CsvRows rows = new CsvRows(file, text, layout)) {
      if (file.options().hasHeader()) {
        rows.next();
      }
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.bare()) {
          firstEmpty = Math.min(firstEmpty, row.line());
        } else if (row.fitsUnder(first, file.options())) {
          action.accept(row.withNulls(file.options().nullValues()));
        } else if (row.used() > 0) {
          throw ragged(row);
        }
      }
    }
    return firstEmpty;
  }

  /** A column without a name is real only if every row has it. Else a cell holds a separator. */
  private void checkUnnamedColumns(Row row) {
    if (overflowing == null && row.used() > required) {
      overflowing = row;
    }
    if (uneven == null && row.cells().size() != names.size()) {
      uneven = row;
    }
    if (overflowing != null && uneven != null) {
      throw file.error(
          overflowing.line(),
          "this row fills %s cells, but line %s only %s. A cell that holds the separator must be in quotes."
              .formatted(overflowing.used(), first.line(), required));
    }
  }

  private void measureRow(Row row) {
    checkUnnamedColumns(row);
    doubts.check(row);
    int used = row.used();
    size++;
    lastLine = row.line();
    for (int i = 0; i < used; i++) {
      String cell = row.cells().get(i);
      widths[i] = Math.max(widths[i], Utf8.encodedLength(cell));
      if (widths[i] > Limits.CSV_CELL_BYTES) {
        throw file.error(
            row.line(),
            "the cell in the column '%s' is over %s MiB long. Is a quote left open?"
                .formatted(names.get(i), Limits.CSV_CELL_BYTES >> 20));
      }
      NumberColumn number = numbers.get(i);
      if (number != null) {
        number.observe(row.line(), cell);
      }
    }
  }

  private Schema schema() {
    // A separator at the end of a line does not make a column.
    int columns = names.size();
    while (columns > required && widths[columns - 1] == 0) {
      columns--;
    }
    Schema.Builder builder = Schema.builder();
    long bytes = 0;
    int widest = 0;
    for (int i = 0; i < columns; i++) {
      NumberColumn number = numbers.get(i);
      int width = number == null ? widths[i] : number.width();
      builder.add(names.get(i), number == null ? ColumnType.TEXT : number.type(), width);
      bytes += width;
      widest = widths[i] > widths[widest] ? i : widest;
    }
    String why =
        "every cell takes the room of its column's longest (%s bytes in '%s')"
            .formatted(widths[widest], names.get(widest));
    if (bytes > Limits.CSV_ROW_BYTES) {
      throw new BadInputException(
          "%s: %s, so a record would be over %s MiB."
              .formatted(file.path(), why, Limits.CSV_ROW_BYTES >> 20));
    }
    Schema schema = builder.build();
    Heap.require(
        (long) size * schema.width(), "%s: %s, so its %s rows".formatted(file.path(), why, size));
    return schema;
  }

  private void store(Row row, Relation relation) {
    int index = relation.addBlank();
    for (int i = 0; i < relation.schema().size(); i++) {
      String cell = i < row.cells().size() ? row.cells().get(i) : "";
      NumberColumn number = numbers.get(i);
      String value = number == null ? cell : number.text(cell);
      relation.schema().column(i).setText(relation.page(index), relation.start(index), value);
    }
  }

  private BadInputException ragged(Row row) {
    int cells = row.cells().size();
    String advice =
        cells < required
            ? "A missing value still needs its separator. To fill such rows with NULLs, set "
                + file.option("short_rows")
                + " to pad."
            : "A cell that holds the separator must be in quotes.";
    advice += dialectAdvice(row);
    if (names.size() == 1) {
      advice += " For a file of one column, set " + file.option("separator") + " to none.";
    }
    if (size == 0 && file.options().hasHeader()) {
      advice += " If the header is on another line, set " + file.option("header") + " to it.";
    }
    return file.error(
        row.line(),
        "this row has %s %s, but line %s has %s (separator: %s). %s"
            .formatted(
                cells,
                cells == 1 ? "cell" : "cells",
                first.line(),
                names.size(),
                CsvOptions.nameOf(layout.separator()),
                advice));
  }

  /** The option that a row of the wrong length points to, if any. */
  private String dialectAdvice(Row row) {
    for (Row suspect : List.of(row, first)) {
      String start = suspect.cells().get(0);
      if (start.matches("(?s)[#%;!/].*") && layout.dialect().comment().isEmpty()) {
        return " If line %s is a comment, set %s to '%s'."
            .formatted(suspect.line(), file.option("comment"), start.charAt(0));
      }
    }
    for (String cell : row.cells()) {
      if (cell.endsWith("\\") && !layout.dialect().backslash()) {
        return " If a backslash escapes what follows it, set "
            + file.option("escape")
            + " to backslash.";
      } else if (cell.startsWith("'")) {
        return " If apostrophes are the quotes, set " + file.option("quote") + " to \"'\".";
      } else if (cell.lines().count() > 1) {
        return " If quotes are ordinary text, set " + file.option("quote") + " to none.";
      }
    }
    return "";
  }

  private BadInputException changed() {
    return new BadInputException(file.path() + ": the file changed while it was being read.");
  }
}
