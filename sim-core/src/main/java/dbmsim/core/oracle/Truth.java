package dbmsim.core.oracle;

import com.google.common.collect.Comparators;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.ValueType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BiFunction;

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
    } else if (condition instanceof Condition.HasNoValue test) {
      return of(Cells.of(test.value(), rows, row).isEmpty());
    } else if (condition instanceof Condition.Compare test) {
      boolean numeric =
          test.left().type() instanceof ValueType.Numeric
              && test.right().type() instanceof ValueType.Numeric;
      Comparator<String> order = numeric ? Values.BY_NUMBER : Values.BY_CODE_POINT;
      return of(
          Cells.of(test.left(), rows, row),
          Cells.of(test.right(), rows, row),
          (a, b) -> of(test.comparison(), order.compare(a, b)));
    } else if (condition instanceof Condition.Like test) {
      return of(
          Cells.of(test.text(), rows, row),
          Cells.of(test.pattern(), rows, row),
          (text, pattern) ->
              of(Cells.regexOf(pattern, test.escape().orElse(-1)).matcher(text).matches()));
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

  private static Truth of(
      Optional<String> a, Optional<String> b, BiFunction<String, String, Truth> test) {
    return a.isPresent() && b.isPresent() ? test.apply(a.get(), b.get()) : UNKNOWN;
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
