package dbmsim.configs.input.workload;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import dbmsim.configs.input.csv.CsvFile;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.sql.SqlTable;
import dbmsim.core.relation.Dates;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Spelling;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out, for SQL, the type of a file's column from its cells. */
final class CellTypes {
  /** What a code or a telephone number has, and would lose as a number. */
  private static final Pattern LEADING_ZERO_OR_PLUS = Pattern.compile("\\s*(\\+|-?0\\d).*");

  private static final Pattern FRACTION_WITH_POINT = Pattern.compile("[.eE]");
  private static final Pattern FRACTION_WITH_COMMA = Pattern.compile("[,eE]");
  private static final int LONG_DIGITS = 18;

  private CellTypes() {}

  /** Nothing for a column that is plainly text, or has no value at all. */
  static Optional<SqlTable.Type> of(StoredColumn column, CsvFile file) {
    if (cells(column).findAny().isEmpty()) {
      return Optional.empty();
    } else if (cells(column).allMatch(Dates::isDate)) {
      return Optional.of(SqlTable.Type.DATE);
    } else if (!cells(column).allMatch(CharMatcher.inRange('0', '9')::matchesAnyOf)) {
      return Optional.empty();
    }
    NumberSurvey survey = FileNumbers.of(column, file).survey();
    if (survey.others.count > 0) {
      return Optional.empty();
    } else if (cells(column).anyMatch(CellTypes::isCode)) {
      return Optional.of(SqlTable.Type.TEXT);
    }
    Pattern fraction =
        survey.spelling == Spelling.COMMA ? FRACTION_WITH_COMMA : FRACTION_WITH_POINT;
    boolean whole = cells(column).noneMatch(cell -> fraction.matcher(cell).find());
    boolean fits = survey.width <= LONG_DIGITS || cells(column).allMatch(CellTypes::fitsInLong);
    return Optional.of(whole && fits ? SqlTable.Type.INT : SqlTable.Type.DECIMAL);
  }

  private static boolean isCode(String cell) {
    return cell.length() > Limits.NUMBER_LENGTH || LEADING_ZERO_OR_PLUS.matcher(cell).matches();
  }

  /** The most negative value stands for NULL, so it does not fit. */
  private static boolean fitsInLong(String cell) {
    return Longs.tryParse(cell.replace("-", "")) != null;
  }

  /** The cells that are not NULL. */
  static Stream<String> cells(StoredColumn column) {
    Relation relation = column.relation().relation();
    return IntStream.range(0, relation.size())
        .mapToObj(row -> relation.cell(row, column.index()))
        .filter(cell -> !cell.isEmpty());
  }
}
