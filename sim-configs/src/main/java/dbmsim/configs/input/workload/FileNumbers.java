package dbmsim.configs.input.workload;

import dbmsim.configs.input.csv.CsvFile;
import dbmsim.core.relation.Spelling;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * An undeclared column of a file, read with the decimal mark that suits it best.
 *
 * @param guessed whether a cell's value hangs on a mark that nothing settles
 */
record FileNumbers(StoredColumn column, NumberSurvey survey, boolean guessed) {
  static FileNumbers of(StoredColumn column, CsvFile file) {
    Optional<Spelling> given = file.givenSpelling();
    if (given.isPresent()) {
      return new FileNumbers(column, new NumberSurvey(column, given.get()), false);
    }
    NumberSurvey best = best(column);
    if (best.ambiguous.count == 0 || best.telling > 0) {
      // Cells such as 1.5 and 2,5 in one column leave the mark of 1,200 in doubt.
      boolean mixed = best.others.count > 0 && best.ambiguous.count > 0 && hasBothMarks(column);
      return new FileNumbers(column, best, mixed);
    }
    Spelling usual = file.usualSpelling();
    Optional<Spelling> shown = shownByOthers(column);
    return new FileNumbers(
        column, new NumberSurvey(column, shown.orElse(usual)), !shown.equals(Optional.of(usual)));
  }

  /** The survey with the mark that reads more cells. */
  private static NumberSurvey best(StoredColumn column) {
    NumberSurvey point = new NumberSurvey(column, Spelling.POINT);
    if (point.others.count == 0) {
      return point;
    }
    NumberSurvey comma = new NumberSurvey(column, Spelling.COMMA);
    return comma.numbers > point.numbers ? comma : point;
  }

  private static boolean hasBothMarks(StoredColumn column) {
    return new NumberSurvey(column, Spelling.POINT).telling > 0
        && new NumberSurvey(column, Spelling.COMMA).telling > 0;
  }

  /** The mark of the file's other undeclared number columns, if those that tell agree. */
  private static Optional<Spelling> shownByOthers(StoredColumn column) {
    Set<Spelling> marks = EnumSet.noneOf(Spelling.class);
    for (int i = 0; i < column.relation().schema().size(); i++) {
      StoredColumn other = new StoredColumn(column.relation(), i);
      if (i != column.index() && !other.column().type().isNumeric()) {
        NumberSurvey survey = best(other);
        if (survey.others.count == 0 && survey.telling > 0) {
          marks.add(survey.spelling);
        }
      }
    }
    return marks.stream().findFirst().filter(mark -> marks.size() == 1);
  }

  /** Says which cells are not numbers, and what can be done if they only mark missing values. */
  String describeOthers() {
    Set<String> markers = survey.markersInTheWay();
    return describe(survey.others, "is not a number", "are not numbers")
        + "."
        + (markers.isEmpty() ? "" : " " + Wording.suggestNullValues(markers, column));
  }

  String describeGuess() {
    return "%s, read as %s. Set %s to point or comma."
        .formatted(
            describe(survey.ambiguous, "depends on the decimal mark", "depend on the decimal mark"),
            survey
                .spelling
                .parse(survey.ambiguous.example)
                .orElseThrow()
                .stripTrailingZeros()
                .toPlainString(),
            column.option("decimal_mark"));
  }

  /** Such as: 2 cells of parts.qty are not numbers, such as 'many'. */
  String describe(NumberSurvey.Tally cells, String ofOne, String ofSeveral) {
    return "%s of %s.%s %s %s"
        .formatted(
            Wording.count(cells.count, "cell"),
            column.relation().name(),
            column.column().name(),
            cells.count == 1 ? ofOne + ":" : ofSeveral + ", such as",
            Wording.quote(cells.example));
  }
}
