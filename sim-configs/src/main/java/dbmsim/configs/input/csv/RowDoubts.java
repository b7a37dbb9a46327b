package dbmsim.configs.input.csv;

import dbmsim.configs.input.csv.CsvRows.Row;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Warns, once for each option left at {@code auto}, of a row that fits but hints at another
 * dialect.
 */
final class RowDoubts {
  private final CsvFile file;
  private final Layout layout;
  private final Consumer<String> warnings;
  private final Set<String> raised = new HashSet<>();

  RowDoubts(CsvFile file, Layout layout, Consumer<String> warnings) {
    this.file = file;
    this.layout = layout;
    this.warnings = warnings;
  }

  void checkFirst(Row row) {
    if (file.options().detectsQuote()
        && row.used() > 0
        && row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.matches("'.*'"))) {
      raise(row, "the apostrophes around cells were kept. If they are quotes", "quote", "\"'\"");
    }
  }

  void check(Row row) {
    if (file.options().detectsComment() && row.cells().get(0).startsWith("# ")) {
      raise(row, "this line was read as a row. If it is a comment", "comment", "'#'");
    }
    // Two lines are no evidence: an address in quotes often has a comma on its second.
    if (file.options().detectsQuote() && row.swallowedLines(layout.separator()) > 1) {
      raise(row, "a quoted cell takes in lines that look like rows. If they are", "quote", "none");
    }
  }

  private void raise(Row row, String doubt, String option, String value) {
    if (raised.add(option)) {
      warnings.accept(
          "%s:%s: %s, set %s to %s."
              .formatted(file.path(), row.line(), doubt, file.option(option), value));
    }
  }
}
