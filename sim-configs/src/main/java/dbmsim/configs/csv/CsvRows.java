package dbmsim.configs.csv;

import com.google.common.base.Strings;
import dbmsim.configs.io.Limits;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows, split by Commons CSV. Blank lines are left out. */
final class CsvRows implements Closeable {
  /**
   * A row's cells, and the line on which it starts.
   *
   * @param bare whether it is nothing but separators, as a spreadsheet saves an empty row
   */
  record Row(long line, List<String> cells, boolean bare) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** This row with every cell that is one of {@code markers} made empty. */
    Row withNulls(List<String> markers) {
      return markers.isEmpty()
          ? this
          : new Row(
              line, cells.stream().map(cell -> markers.contains(cell) ? "" : cell).toList(), bare);
    }

    /** The cells up to the last that is not empty. */
    int used() {
      int used = cells.size();
      while (used > 0 && cells.get(used - 1).isEmpty()) {
        used--;
      }
      return used;
    }
  }

  private final CsvFile file;
  private final long skippedLines;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long rowCharacters;

  CsvRows(CsvFile file, CsvText text, char separator, long skippedLines) throws IOException {
    this.file = file;
    this.skippedLines = skippedLines;
    BufferedReader reader = text.reader();
    long skipped = 0;
    while (skipped < skippedLines && reader.readLine() != null) {
      skipped++;
    }
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            // In this mode only an unquoted empty cell is null, which tells a blank line from "".
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get()
            .parse(new Bounded(reader));
    records = parser.iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      while (true) {
        line = skippedLines + parser.getCurrentLineNumber() + 1;
        rowCharacters = 0;
        if (!records.hasNext()) {
          return null;
        }
        String[] cells = records.next().values();
        if (cells.length > 1 || cells[0] != null) {
          boolean bare = cells[0] == null && Arrays.stream(cells).allMatch(Objects::isNull);
          Arrays.setAll(cells, i -> Strings.nullToEmpty(cells[i]));
          return new Row(line, Arrays.asList(cells), bare);
        }
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException cause)) {
        throw e.getCause();
      }
      throw file.error(
          line,
          String.valueOf(cause.getMessage()).contains("EOF")
              ? "a quote opened in this row is never closed."
              : "a quoted cell in this row is not closed, or text follows its closing quote."
                  + " Inside quotes, write a quote as \"\".");
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Keeps an unclosed quote from pulling the rest of a large file into memory. */
  private final class Bounded extends FilterReader {
    Bounded(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (rowCharacters > Limits.CSV_ROW_BYTES) {
        throw file.error(
            line,
            "this row is over "
                + (Limits.CSV_ROW_BYTES >> 20)
                + " MiB long. Is a quote left open?");
      }
      int read = super.read(buffer, offset, length);
      rowCharacters += read;
      return read;
    }
  }
}
