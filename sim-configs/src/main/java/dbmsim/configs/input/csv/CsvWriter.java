package dbmsim.configs.input.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.relation.Column;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * Writes UTF-8 CSV after RFC 4180. It copies a relation's bytes straight to its buffer, since a
 * result can have millions of cells.
 */
public final class CsvWriter implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;
  private final boolean guardFormulas;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private int used;
  private long guardedCells;
  private boolean rowIsEmpty;

  /**
   * Creates a writer that closes {@code out} when it is closed.
   *
   * @param guardFormulas whether a cell that a spreadsheet would run gets a leading apostrophe
   */
  public CsvWriter(OutputStream out, boolean guardFormulas) {
    this.out = out;
    this.guardFormulas = guardFormulas;
  }

  public void writeRow(List<String> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      byte[] text = cells.get(i).getBytes(UTF_8);
      writeCell(text, text.length, i, cells.size());
    }
  }

  /** Writes a header and every row. */
  public void write(Relation relation) throws IOException {
    Schema schema = relation.schema();
    writeRow(schema.names());
    byte[] text = new byte[schema.columns().stream().mapToInt(Column::textWidth).max().orElse(0)];
    for (int row = 0; row < relation.size(); row++) {
      byte[] page = relation.page(row);
      int start = relation.start(row);
      for (int i = 0; i < schema.size(); i++) {
        writeCell(text, schema.column(i).copyText(page, start, text, 0), i, schema.size());
      }
    }
  }

  /** What to tell the user about the cells that have got an apostrophe so far, if any have. */
  public Optional<String> guardWarning() {
    String text =
        guardedCells
            + (guardedCells == 1 ? " cell" : " cells")
            + " that a spreadsheet would run as a formula got a leading apostrophe."
            + " --exact-csv turns this off.";
    return guardedCells == 0 ? Optional.empty() : Optional.of(text);
  }

  public void flush() throws IOException {
    drain();
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }

  private void writeCell(byte[] text, int length, int index, int cells) throws IOException {
    // At worst every byte is doubled, within two quotes, after an apostrophe, before CR LF.
    reserve(2 * length + 5);
    // Without a pair of quotes, a row of NULLs would be an empty row, which readers skip.
    rowIsEmpty = length == 0 && (index == 0 || rowIsEmpty);
    boolean quoted = length == 0 ? rowIsEmpty && index == cells - 1 : needsQuotes(text, length);
    if (quoted) {
      buffer[used++] = '"';
    }
    if (guardFormulas && isFormula(text, length)) {
      buffer[used++] = '\'';
      guardedCells++;
    }
    if (quoted) {
      for (int i = 0; i < length; i++) {
        if (text[i] == '"') {
          buffer[used++] = '"';
        }
        buffer[used++] = text[i];
      }
      buffer[used++] = '"';
    } else {
      System.arraycopy(text, 0, buffer, used, length);
      used += length;
    }
    if (index < cells - 1) {
      buffer[used++] = ',';
    } else {
      buffer[used++] = '\r';
      buffer[used++] = '\n';
    }
  }

  /** Outer spaces and the other usual separators are quoted too, so that the file reads back. */
  private static boolean needsQuotes(byte[] text, int length) {
    for (int i = 0; i < length; i++) {
      byte b = text[i];
      if ((b >= 0 && b < ' ') || b == ',' || b == '"' || b == ';' || b == '|') {
        return true;
      }
    }
    if (text[0] > ' ' && text[length - 1] > ' ') {
      return false;
    }
    // Some spaces are beyond ASCII.
    String cell = new String(text, 0, length, UTF_8);
    return cell.strip().length() < cell.length();
  }

  private static boolean isFormula(byte[] text, int length) {
    int first = 0;
    while (first < length && text[first] >= 0 && text[first] <= ' ') {
      first++;
    }
    if (first >= length - 1) {
      return false; // A sign alone, such as "-" for "none", is text to a spreadsheet.
    }
    return switch (text[first]) {
      case '=', '@' -> true;
      case '+', '-' -> Digits.parse(new String(text, first, length - first, UTF_8)).isEmpty();
      default -> false;
    };
  }

  private void reserve(int bytes) throws IOException {
    if (used + bytes > buffer.length) {
      drain();
      if (bytes > buffer.length) {
        buffer = new byte[bytes];
      }
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }
}
