package dbmsim.core.query;

import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.OptionalInt;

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

  /** Compares two values: numerically if both are numbers, else their texts by code point. */
  record Compare(Expression left, Comparison comparison, Expression right) implements Condition {}

  /** A value is NULL. */
  record HasNoValue(Expression value) implements Condition {}

  /**
   * A text fits a pattern, in which {@code _} stands for any character and {@code %} for any run of
   * them. Case counts.
   *
   * @param escape an ASCII character that makes the next one stand for itself, as it does itself at
   *     the pattern's end
   */
  record Like(Expression text, Expression pattern, OptionalInt escape) implements Condition {}
}
