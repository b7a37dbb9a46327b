package dbmsim.core.oracle;

import com.google.common.collect.Comparators;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import java.util.Arrays;

/** SQL's three truth values, ordered so that AND is the lesser and OR the greater. */
enum Truth {
  FALSE,
  UNKNOWN,
  TRUE;

  /** The truth of a condition for one row. */
  static Truth of(Condition condition, Rows rows, int row) {
    if (condition instanceof Condition.And and) {
      return Comparators.min(of(and.left(), rows, row), of(and.right(), rows, row));
    } else if (condition instanceof Condition.Or or) {
      return Comparators.max(of(or.left(), rows, row), of(or.right(), rows, row));
    } else if (condition instanceof Condition.Not not) {
      Truth operand = of(not.operand(), rows, row);
      return operand == UNKNOWN ? UNKNOWN : of(operand == FALSE);
    } else if (condition instanceof Condition.IsNull isNull) {
      return of(rows.cell(row, isNull.column()).isEmpty());
    } else if (condition instanceof Condition.CompareNumber test) {
      return Numerals.read(rows.cell(row, test.column()), test.spelling())
          .map(value -> of(test.comparison(), value.compareTo(test.number())))
          .orElse(UNKNOWN);
    }
    Condition.CompareText test = (Condition.CompareText) condition;
    String cell = rows.cell(row, test.column());
    if (cell.isEmpty()) {
      return UNKNOWN;
    }
    return of(
        test.comparison(),
        Arrays.compare(cell.codePoints().toArray(), test.text().codePoints().toArray()));
  }

  private static Truth of(Comparison comparison, int order) {
    return of(
        switch (comparison) {
          case EQUAL -> order == 0;
          case NOT_EQUAL -> order != 0;
          case LESS -> order < 0;
          case LESS_OR_EQUAL -> order <= 0;
          case GREATER -> order > 0;
          case GREATER_OR_EQUAL -> order >= 0;
        });
  }

  private static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }
}
