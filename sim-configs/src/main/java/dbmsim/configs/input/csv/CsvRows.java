package dbmsim.configs.input.csv;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dbmsim.configs.input.io.Limits;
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
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows, split by Commons CSV. Blank lines and comments are left out. */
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

    /** Whether this row has a cell for each name in the header, and fills no other. */
    boolean fitsUnder(Row header, CsvOptions options) {
      return (cells.size() >= header.used() || options.pads())
          && (used() <= header.cells().size() || options.takesLongestRow());
    }

    /**
     * How many further lines this row spans, if each would be a full row by itself, and else 0. Two
     * stray quotes make such a row.
     */
    int swallowedLines(char separator) {
      for (String cell : cells) {
        if (cell.indexOf(separator) >= 0 && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)) {
          List<String> lines =
              String.join(String.valueOf(separator), cells)
                  .lines()
                  .filter(text -> !text.isEmpty())
                  .toList();
          CharMatcher matcher = CharMatcher.is(separator);
          return lines.stream().allMatch(text -> matcher.countIn(text) == cells.size() - 1)
              ? lines.size() - 1
              : 0;
        }
      }
      return 0;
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
  private final CsvText text;
  private final Dialect dialect;
  private final long skippedLines;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long rowCharacters;

  CsvRows(CsvFile file, CsvText text, Layout layout) throws IOException {
    this.file = file;
    this.text = text;
    dialect = layout.dialect();
    skippedLines = layout.skippedLines();
    BufferedReader reader = text.reader();
    long skipped = 0;
    while (skipped < skippedLines && reader.readLine() != null) {
      skipped++;
    }
    parser = layout.dialect().format(layout.separator()).parse(new Bounded(reader));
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
        CSVRecord record = records.next();
        if (record.hasComment()) {
          line += CharMatcher.is('\n').countIn(record.getComment()) + 1;
        }
        String[] cells = record.values();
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
      throw file.error(lineAfterComments(), explain(String.valueOf(cause.getMessage())));
    }
  }

  private String explain(String complaint) {
    if (complaint.contains("escape sequence")) {
      return "the file ends in a backslash, which escapes nothing.";
    }
    String unquoted =
        " If quotes are ordinary text in this file, set " + file.option("quote") + " to none.";
    if (complaint.contains("EOF")) {
      return "a quote opened in this row is never closed." + unquoted;
    }
    return "a quoted cell in this row is not closed, or text follows its closing quote. Inside"
        + " quotes, write a quote twice"
        + (dialect.backslash()
            ? "."
            : ", or set " + file.option("escape") + " to backslash if one stands before it.")
        + unquoted;
  }

  /** The parser tells of the comments above a row only once it has read the row. */
  private long lineAfterComments() throws IOException {
    if (dialect.comment().isEmpty()) {
      return line;
    }
    String start = dialect.comment().get().toString();
    try (BufferedReader reader = text.reader()) {
      return line + reader.lines().skip(line - 1).takeWhile(next -> next.startsWith(start)).count();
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
