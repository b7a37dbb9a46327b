package dbmsim.core.query;

import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;

/** A selection's condition, in SQL's three-valued logic: a comparison with NULL is unknown. */
public sealed interface Condition {
  /** Both hold. */
  record And(Condition left, Condition right) implements Condition {}

  /** Either holds. */
  record Or(Condition left, Condition right) implements Condition {}

  /** The negation, which leaves unknown unknown. */
  record Not(Condition operand) implements Condition {}

  /** The cell is empty. */
  record IsNull(int column) implements Condition {}

  /** Compares numerically. A text cell that spells no number is unknown. */
  record CompareNumber(int column, Comparison comparison, BigDecimal number, Spelling spelling)
      implements Condition {
    public CompareNumber(int column, Comparison comparison, BigDecimal number) {
      this(column, comparison, number, Spelling.PLAIN);
    }
  }

  /** Compares the cell's text, by Unicode code point. */
  record CompareText(int column, Comparison comparison, String text) implements Condition {}
}
