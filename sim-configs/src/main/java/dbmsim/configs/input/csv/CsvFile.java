package dbmsim.configs.input.csv;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A CSV file and how to read it. Columns are text unless declared.
 *
 * @param types declared types, by column name
 * @param optionPrefix what messages put before an option's name, such as {@code relations.parts.}
 */
public record CsvFile(
    Path path, CsvOptions options, ImmutableMap<String, ColumnType> types, String optionPrefix) {
  private static final int HEADER_CHARACTERS = 1 << 18;
  private static final int EXCERPT_CHARACTERS = 40;

  /** The columns' names and types, for which the start of the file is usually enough. */
  public Schema outline(Consumer<String> warnings) {
    try {
      CsvTable start = table(HEADER_CHARACTERS, warnings);
      return start.endsInSeparator()
          ? table(Long.MAX_VALUE, warning -> {}).measure()
          : start.outline();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Reads the file, and tells {@code warnings} of every guess that could be wrong. */
  public Relation read(Consumer<String> warnings) {
    try {
      return table(Long.MAX_VALUE, warnings).read();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The spelling of numbers that {@code decimal_mark} names. */
  public Optional<Spelling> givenSpelling() {
    return options.mark().map(DecimalMark::spelling);
  }

  /**
   * The likelier spelling: spreadsheets use semicolons just where the comma is the decimal mark.
   */
  public Spelling usualSpelling() {
    try {
      return table(HEADER_CHARACTERS, warning -> {}).separator() == ';'
          ? Spelling.COMMA
          : Spelling.POINT;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  String option(String name) {
    return optionPrefix + (optionPrefix.equals("--") ? name.replace('_', '-') : name);
  }

  BadInputException error(long line, String cause) {
    return new BadInputException(path + ":" + line + ": " + cause);
  }

  /** A cell, made fit for a one-line message. */
  static String excerpt(String cell) {
    return Ascii.truncate(cell, EXCERPT_CHARACTERS, "...").replaceAll("\\p{Cc}+", " ");
  }

  private CsvTable table(long characters, Consumer<String> warnings) throws IOException {
    return new CsvTable(this, CsvText.open(this, characters, warnings), warnings);
  }

  private BadInputException unreadable(IOException e) {
    return e instanceof EOFException
        ? new BadInputException(path + ": the compressed file is cut short.", e)
        : TextFiles.unreadable(path, e);
  }
}
