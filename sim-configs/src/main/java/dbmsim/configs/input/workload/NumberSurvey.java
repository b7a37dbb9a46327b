package dbmsim.configs.input.workload;

import com.google.common.base.CharMatcher;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.NullMarkers;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** What the cells of a text column come to when they are read as numbers in one spelling. */
final class NumberSurvey {
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  /** The number of cells of some kind, and the first of them. */
  static final class Tally {
    int count;
    String example = "";

    private void add(String cell) {
      if (count++ == 0) {
        example = cell;
      }
    }
  }

  final Spelling spelling;

  /** Cells that are neither numbers nor NULL. */
  final Tally others = new Tally();

  /** Numbers that have another value with the other decimal mark, such as 1,200. */
  final Tally ambiguous = new Tally();

  /** Numbers that {@link Spelling#PLAIN} misses or misreads. */
  final Tally notPlain = new Tally();

  /** Numbers that only this decimal mark can read, such as 0.5. */
  int telling;

  int numbers;

  /** The most characters that a value has as plain digits. */
  int width;

  private final Set<String> markers = new LinkedHashSet<>();
  private boolean onlyMarkers = true;

  NumberSurvey(StoredColumn column, Spelling spelling) {
    this.spelling = spelling;
    Relation relation = column.relation().relation();
    for (int row = 0; row < relation.size(); row++) {
      String cell = relation.cell(row, column.index());
      if (!DIGIT.matchesAllOf(cell)) {
        read(cell);
      } else if (!cell.isEmpty()) {
        numbers++;
        width = Math.max(width, cell.length());
      }
    }
  }

  /** Whether the column has a cell that the other decimal mark would not read alike. */
  boolean needsItsMark() {
    return telling + ambiguous.count > 0;
  }

  /** The markers of a missing value, if they are all that is not a number. */
  Set<String> markersInTheWay() {
    return onlyMarkers ? markers : Set.of();
  }

  private void read(String cell) {
    Optional<BigDecimal> value = spelling.parse(cell);
    if (value.isEmpty()) {
      others.add(cell);
      if (NullMarkers.contains(cell)) {
        markers.add(cell);
      } else {
        onlyMarkers = false;
      }
      return;
    }
    numbers++;
    width = Math.max(width, Digits.text(value.get()).length());
    Optional<BigDecimal> otherwise =
        (spelling == Spelling.POINT ? Spelling.COMMA : Spelling.POINT).parse(cell);
    if (otherwise.isEmpty()) {
      telling++;
    } else if (!otherwise.equals(value)) {
      ambiguous.add(cell);
    }
    if (!Spelling.PLAIN.parse(cell).equals(value)) {
      notPlain.add(cell);
    }
  }
}
