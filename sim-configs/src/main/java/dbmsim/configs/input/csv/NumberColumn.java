package dbmsim.configs.input.csv;

import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.NullMarkers;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column declared as {@code int} or {@code decimal}. The first pass reads each cell with both
 * decimal marks, because any one cell, such as 1,234, may not tell which the file uses.
 */
final class NumberColumn {
  private static final Pattern PLAIN = Pattern.compile("0|-?[1-9]\\d{0,8}");
  private static final BigDecimal MOST_INT32 = BigDecimal.valueOf(Integer.MAX_VALUE);
  private static final BigDecimal MOST_INT64 = BigDecimal.valueOf(Long.MAX_VALUE);

  private record Cell(long line, String text) {}

  /** What the column would be with one decimal mark. */
  private static final class Reading {
    int width;
    @Nullable Cell notNumber;
    @Nullable Cell notInt;
  }

  private final CsvFile file;
  private final String name;
  private final ColumnType type;
  private final Reading point = new Reading();
  private final Reading comma = new Reading();
  private int plainWidth;
  private @Nullable Cell ambiguous;
  private int ambiguousCells;
  private DecimalMark mark = DecimalMark.POINT;

  NumberColumn(CsvFile file, String name, ColumnType type) {
    this.file = file;
    this.name = name;
    this.type = type;
  }

  void observe(long line, String text) {
    if (text.isBlank() || PLAIN.matcher(text).matches()) {
      plainWidth = Math.max(plainWidth, type == ColumnType.INT ? Integer.BYTES : text.length());
      return;
    }
    Cell cell = new Cell(line, text);
    Optional<BigDecimal> withPoint = observe(cell, DecimalMark.POINT);
    Optional<BigDecimal> withComma = observe(cell, DecimalMark.COMMA);
    if (!withPoint.equals(withComma) && ambiguousCells++ == 0) {
      ambiguous = cell;
    }
  }

  private Optional<BigDecimal> observe(Cell cell, DecimalMark with) {
    Reading reading = reading(with);
    Optional<BigDecimal> value = with.parse(cell.text);
    if (value.isEmpty()) {
      reading.notNumber = Objects.requireNonNullElse(reading.notNumber, cell);
    } else if (type == ColumnType.DECIMAL) {
      reading.width = Math.max(reading.width, Digits.text(value.get()).length());
    } else if (value.get().stripTrailingZeros().scale() > 0
        || value.get().abs().compareTo(MOST_INT64) > 0) {
      reading.notInt = Objects.requireNonNullElse(reading.notInt, cell);
    } else if (value.get().abs().compareTo(MOST_INT32) > 0) {
      reading.width = Long.BYTES;
    }
    return value;
  }

  /** The one mark with which all cells are numbers, if there is just one. */
  Optional<DecimalMark> evidentMark() {
    if ((point.notNumber == null) == (comma.notNumber == null)) {
      return Optional.empty();
    }
    return Optional.of(point.notNumber == null ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /**
   * Ends the first pass: chooses the mark, and throws if a cell does not fit.
   *
   * @param elsewhere the mark that the file's other columns show
   */
  void settle(Optional<DecimalMark> elsewhere, char separator, Consumer<String> warnings) {
    mark = file.options().mark().or(this::evidentMark).orElseGet(() -> guess(elsewhere, separator));
    Reading reading = reading(mark);
    if (reading.notNumber != null) {
      Cell cell = reading.notNumber;
      boolean otherMark =
          Stream.of(DecimalMark.values()).anyMatch(other -> other.parse(cell.text).isPresent());
      throw error(
          cell,
          otherMark
              ? "is not a number with a decimal " + Scalars.nameOf(mark) + ", as the rest are read."
              : "is not a number. " + remedy(cell.text));
    } else if (reading.notInt != null) {
      throw error(
          reading.notInt, "is not a whole number of up to 64 bits. Declare the column decimal.");
    }
    if (ambiguous != null
        && file.options().mark().or(this::evidentMark).or(() -> elsewhere).isEmpty()) {
      String doubt =
          "is read as %s. That is a guess at the decimal mark, which decides %s %s. Set %s to point or comma."
              .formatted(
                  text(ambiguous.text),
                  ambiguousCells,
                  ambiguousCells == 1 ? "cell" : "cells",
                  file.option("decimal_mark"));
      warnings.accept(error(ambiguous, doubt).getMessage());
    }
  }

  private String remedy(String cell) {
    return NullMarkers.contains(cell)
        ? "If that means a missing value, set %s to ['%s']."
            .formatted(file.option("null_values"), cell)
        : "Leave the cell empty if it has no value, or keep the column text.";
  }

  private DecimalMark guess(Optional<DecimalMark> elsewhere, char separator) {
    if (point.notNumber != null && comma.notNumber != null) {
      // The mark that lasts longer finds the cell that is really wrong.
      return comma.notNumber.line > point.notNumber.line ? DecimalMark.COMMA : DecimalMark.POINT;
    } else if (ambiguous == null || elsewhere.isPresent()) {
      return elsewhere.orElse(DecimalMark.POINT);
    }
    boolean hasPoint = ambiguous.text.contains(".");
    // Spreadsheets use semicolons just where the comma is the decimal mark.
    if (hasPoint && separator != ';') {
      return DecimalMark.POINT;
    } else if (type == ColumnType.INT) {
      return hasPoint ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    throw error(
        ambiguous,
        "could have a decimal mark or grouped digits. Set "
            + file.option("decimal_mark")
            + " to point or comma.");
  }

  ColumnType type() {
    return type;
  }

  int width() {
    return Math.max(plainWidth, reading(mark).width);
  }

  /** A cell's value in a standard spelling, so that equal numbers have equal texts. */
  String text(String cell) {
    if (cell.isBlank()) {
      return "";
    }
    return PLAIN.matcher(cell).matches() ? cell : mark.parse(cell).map(Digits::text).orElse(cell);
  }

  private Reading reading(DecimalMark with) {
    return with == DecimalMark.POINT ? point : comma;
  }

  private BadInputException error(Cell cell, String cause) {
    return file.error(
        cell.line, "'%s' in the column '%s' %s".formatted(CsvFile.excerpt(cell.text), name, cause));
  }
}
