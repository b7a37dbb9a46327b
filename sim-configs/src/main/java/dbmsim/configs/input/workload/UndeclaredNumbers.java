package dbmsim.configs.input.workload;

import com.google.common.base.Ascii;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.workload.WorkloadParameters.Numbers;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Dates;
import dbmsim.core.relation.Spelling;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Decides how a query reads a text column where it needs numbers. The records keep the cells as
 * written, and the machine converts each as it meets it. A column is surveyed only when a query
 * first needs its numbers, so a join pays nothing.
 */
final class UndeclaredNumbers {
  private static final String DETECT = "To read them as numbers, set numbers to detected.";

  /**
   * The sources of one column of a query.
   *
   * @param text whether one of them is generated or computed text, or a file's column declared as
   *     text
   */
  private record Sources(List<FileNumbers> files, List<Column> declared, boolean text) {
    Optional<FileNumbers> firstWithOthers() {
      return files.stream().filter(file -> file.survey().others.count > 0).findFirst();
    }
  }

  private final Numbers mode;
  private final Map<String, CsvFile> files;
  private final Consumer<String> warnings;
  private final Map<StoredColumn, FileNumbers> surveyed = new HashMap<>();
  private final Set<String> said = new HashSet<>();

  UndeclaredNumbers(Numbers mode, Map<String, CsvFile> files, Consumer<String> warnings) {
    this.mode = mode;
    this.files = files;
    this.warnings = warnings;
  }

  /** How to read a column that is compared with a number. */
  Spelling toCompare(Query from, int column, Node place) {
    Sources sources = sources(from, column);
    for (FileNumbers file : sources.files) {
      NumberSurvey survey = file.survey();
      if (mode == Numbers.DECLARED && survey.notPlain.count > 0) {
        String cells =
            file.describe(survey.notPlain, "is not plain digits", "are not plain digits");
        warn(place, "the comparison may be wrong, because " + cells + ". " + DETECT);
      } else if (survey.others.count > 0) {
        warn(place, "the comparison passes over text: " + file.describeOthers());
      }
    }
    return mode == Numbers.DECLARED || sources.files.isEmpty()
        ? Spelling.PLAIN
        : numbers(sources, place).spelling();
  }

  /** How {@code min} and {@code max} read a text column, unless they are to order it as text. */
  Optional<TextNumbers> toOrder(Query from, int column, Node place) {
    Sources sources = sources(from, column);
    Optional<FileNumbers> mixed = sources.firstWithOthers();
    if (mixed.isPresent()) {
      NumberSurvey survey = mixed.get().survey();
      int numbers = sources.files.stream().mapToInt(file -> file.survey().numbers).sum();
      boolean meantAsNumbers =
          numbers >= survey.others.count || (numbers > 0 && !survey.markersInTheWay().isEmpty());
      if (meantAsNumbers && !sources.text) {
        warn(place, "the cells are ordered as text, because " + mixed.get().describeOthers());
      }
      return Optional.empty();
    } else if (sources.text) {
      return Optional.empty();
    } else if (mode == Numbers.DECLARED) {
      if (sources.files.stream().anyMatch(file -> file.survey().numbers > 0)) {
        String name = from.schema().column(column).name();
        warn(place, "the numbers in '" + name + "' are ordered as text, 95 after 450. " + DETECT);
      }
      return Optional.empty();
    }
    return Optional.of(numbers(sources, place));
  }

  /** How {@code sum} and {@code avg} read a text column. It must hold only numbers. */
  TextNumbers toAdd(String function, Query from, int column, Node place) {
    Sources sources = sources(from, column);
    String refusal = function + " needs numbers, but ";
    String name = "'" + from.schema().column(column).name() + "'";
    if (sources.text) {
      throw place.error(refusal + name + " is text.");
    } else if (mode == Numbers.DECLARED) {
      throw place.error(refusal + "the cells of " + name + " are text. " + DETECT);
    }
    Optional<FileNumbers> mixed = sources.firstWithOthers();
    if (mixed.isPresent()) {
      throw place.error(refusal + mixed.get().describeOthers());
    }
    return numbers(sources, place);
  }

  /** Warns of a file's cells that are no dates, since a function of dates makes them NULL. */
  void checkDates(Query from, int column, Node place) {
    StoredColumn.Lineage lineage = StoredColumn.behind(from, column);
    if (!lineage.numbers().isEmpty()) {
      warn(
          place,
          "dates are read only as YYYY-MM-DD, so the numbers of '%s' count as NULL."
              .formatted(from.schema().column(column).name()));
    }
    for (StoredColumn stored : lineage.texts()) {
      if (files.containsKey(stored.relation().name())) {
        CellTypes.cells(stored)
            .filter(cell -> !Dates.isDate(cell))
            .findFirst()
            .ifPresent(
                cell ->
                    warn(
                        place,
                        "dates are read only as YYYY-MM-DD, so cells of '%s' such as '%s' count as NULL."
                            .formatted(
                                stored.relation().schema().column(stored.index()).name(),
                                Ascii.truncate(cell, 40, "..."))));
      }
    }
  }

  private Sources sources(Query from, int column) {
    StoredColumn.Lineage lineage = StoredColumn.behind(from, column);
    List<FileNumbers> read = new ArrayList<>();
    boolean text = !lineage.made().isEmpty();
    for (StoredColumn stored : lineage.texts()) {
      CsvFile file = files.get(stored.relation().name());
      text |= file == null || isDeclared(stored, file);
      if (file != null) {
        read.add(surveyed.computeIfAbsent(stored, key -> FileNumbers.of(key, file)));
      }
    }
    return new Sources(read, lineage.numbers(), text);
  }

  private static boolean isDeclared(StoredColumn stored, CsvFile file) {
    Heading heading = Heading.of(stored.relation().name(), stored.relation().schema());
    return file.types().keySet().stream()
        .anyMatch(name -> heading.find(name, BadInputException::new) == stored.index());
  }

  /** The one spelling that suits all the sources. */
  private TextNumbers numbers(Sources sources, Node place) {
    Set<Spelling> needed = EnumSet.noneOf(Spelling.class);
    int width = 0;
    for (Column column : sources.declared) {
      width = Math.max(width, column.textWidth());
      if (column.type() == ColumnType.DECIMAL) {
        needed.add(Spelling.POINT);
      }
    }
    for (FileNumbers file : sources.files) {
      width = Math.max(width, file.survey().width);
      if (file.survey().needsItsMark()) {
        needed.add(file.survey().spelling);
      }
      if (file.guessed()) {
        warn(place, file.describeGuess());
      }
    }
    if (needed.size() > 1) {
      throw place.error(
          "this column unites numbers with a decimal point and numbers with a decimal comma."
              + " Declare each file's column as decimal.");
    }
    // Where no number needs a mark, the files' own still decides which cells are not numbers.
    Optional<Spelling> own = sources.files.stream().map(file -> file.survey().spelling).findFirst();
    return new TextNumbers(needed.stream().findFirst().or(() -> own).orElse(Spelling.POINT), width);
  }

  private void warn(Node place, String text) {
    if (said.add(text)) {
      warnings.accept(Wording.at(place, text));
    }
  }
}
