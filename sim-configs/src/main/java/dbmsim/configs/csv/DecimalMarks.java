package dbmsim.configs.csv;

import dbmsim.configs.io.TextFiles;
import dbmsim.core.relation.Spelling;
import java.io.IOException;
import java.util.Optional;

/** What a file says of its decimal mark, apart from its cells. */
public final class DecimalMarks {
  private static final int START_CHARACTERS = 1 << 18;

  private DecimalMarks() {}

  /** The mark that {@code decimal_mark} names. */
  public static Optional<Spelling> given(CsvFile file) {
    return file.options().mark().map(DecimalMark::spelling);
  }

  /** Spreadsheets use semicolons just where the comma is the decimal mark. */
  public static Spelling usual(CsvFile file) {
    try {
      CsvText start = CsvText.open(file, START_CHARACTERS, warning -> {});
      return Layout.detect(file, start, warning -> {}).separator() == ';'
          ? Spelling.COMMA
          : Spelling.POINT;
    } catch (IOException e) {
      throw TextFiles.unreadable(file.path(), e);
    }
  }
}
