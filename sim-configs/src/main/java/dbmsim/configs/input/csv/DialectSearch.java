package dbmsim.configs.input.csv;

import com.google.common.base.CharMatcher;
import dbmsim.configs.input.csv.CsvRows.Row;
import dbmsim.core.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Settles the options quote, escape and comment where they are left at {@code auto}.
 *
 * <p>A file that is a table by RFC 4180 is read that way. Any other is tried with # comments,
 * backslash escapes and no quoting, as far as it holds those characters. The first reading in which
 * all rows fit is taken, with a warning. If there is none, the usual reading reports its error.
 */
final class DialectSearch {
  /** Files with these separators are often written without quoting. Those with commas are not. */
  private static final CharMatcher SELDOM_QUOTED = CharMatcher.anyOf("\t|");

  private final CsvFile file;
  private final CsvText text;
  private final Dialect usual;

  private DialectSearch(CsvFile file, CsvText text) {
    this.file = file;
    this.text = text;
    usual = file.options().dialect();
  }

  static Layout layout(CsvFile file, CsvText text, Consumer<String> warnings) throws IOException {
    DialectSearch search = new DialectSearch(file, text);
    List<String> notes = new ArrayList<>();
    Layout usual = Layout.detect(file, text, search.usual, notes::add);
    Optional<Layout> better = search.betterThan(usual, warnings);
    if (better.isEmpty()) {
      notes.forEach(warnings);
    }
    return better.orElse(usual);
  }

  private Optional<Layout> betterThan(Layout layout, Consumer<String> warnings) throws IOException {
    List<Dialect> others = others();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    int width = width(layout);
    if (width > 1) {
      return Optional.empty();
    }
    for (Dialect dialect : others) {
      List<String> notes = new ArrayList<>();
      Layout other;
      try {
        other = Layout.detect(file, text, dialect, notes::add);
      } catch (BadInputException e) {
        continue; // No one separator suits this dialect.
      }
      // A file seems to have one column if its real separator was dropped for a misplaced quote.
      boolean needed =
          width == 0 || width(new Layout(usual, other.separator(), other.skippedLines())) == 0;
      if (needed && isPlain(other)) {
        explain(dialect, warnings);
        notes.forEach(warnings);
        return Optional.of(other);
      }
    }
    return Optional.empty();
  }

  /** The dialects worth a try, with the smaller departures first. */
  private List<Dialect> others() {
    List<Dialect> dialects = new ArrayList<>(List.of(usual));
    CsvOptions options = file.options();
    if (options.detectsComment() && text.holds('#') && !usual.uses('#')) {
      dialects.add(usual.withComment('#'));
    }
    if (options.detectsEscape() && text.holds('\\')) {
      dialects.addAll(dialects.stream().map(Dialect::withBackslash).toList());
    }
    if (options.detectsQuote() && text.holds('"') && (text.holds('\t') || text.holds('|'))) {
      dialects.addAll(dialects.stream().map(Dialect::withoutQuotes).toList());
    }
    return dialects.subList(1, dialects.size());
  }

  /** The number of columns, or 0 if the file is no table when it is read this way. */
  private int width(Layout layout) throws IOException {
    char separator = layout.separator();
    if (layout.dialect().uses(separator)) {
      return 0;
    }
    try (CsvRows rows = new CsvRows(file, text, layout)) {
      Row first = rows.next();
      if (first == null) {
        return 0;
      }
      for (Row row = first; row != null && row.line() <= text.linesExamined(); row = rows.next()) {
        if ((row.used() > 0 && !row.fitsUnder(first, file.options()))
            || (SELDOM_QUOTED.matches(separator) && row.swallowedLines(separator) > 0)) {
          return 0;
        }
      }
      return first.cells().size();
    } catch (BadInputException e) {
      return 0;
    }
  }

  /** Whether a reading makes a table, and nothing in the file speaks against it. */
  private boolean isPlain(Layout layout) throws IOException {
    int width = width(layout);
    Dialect dialect = layout.dialect();
    return width > 1
        && (dialect.quote().equals(usual.quote()) || mayBeUnquoted(layout))
        && (dialect.comment().equals(usual.comment()) || !losesRow(layout, width));
  }

  /** A program that puts the header's names in quotes means its other quotes too. */
  private boolean mayBeUnquoted(Layout layout) throws IOException {
    try (CsvRows rows = new CsvRows(file, text, layout)) {
      Row first = rows.next();
      return SELDOM_QUOTED.matches(layout.separator())
          && first != null
          && first.cells().stream().noneMatch(cell -> cell.matches("\".*\""));
    }
  }

  /** Whether a line that starts with # may belong to the table, as "#id,qty" or "#12,bolt" do. */
  private boolean losesRow(Layout layout, int width) throws IOException {
    CharMatcher separator = CharMatcher.is(layout.separator());
    try (BufferedReader reader = text.reader()) {
      for (long i = 0; i < text.linesExamined(); i++) {
        String line = reader.readLine();
        if (line == null || !line.startsWith("#")) {
          continue;
        }
        int cells = separator.countIn(line) + 1;
        if (cells == width || (cells > 1 && !line.startsWith("# ") && !line.startsWith("##"))) {
          return true;
        }
      }
    }
    return false;
  }

  private void explain(Dialect dialect, Consumer<String> warnings) {
    if (!dialect.comment().equals(usual.comment())) {
      warnings.accept(guess("the lines that start with # were skipped", "comment", "'#'"));
    }
    if (dialect.backslash() != usual.backslash()) {
      warnings.accept(guess("backslashes were read as escapes", "escape", "backslash"));
    }
    if (!dialect.quote().equals(usual.quote())) {
      warnings.accept(guess("quotes were read as ordinary text", "quote", "none"));
    }
  }

  private String guess(String what, String option, String value) {
    return "%s: %s, because the rows then make a table. To confirm that, set %s to %s."
        .formatted(file.path(), what, file.option(option), value);
  }
}
