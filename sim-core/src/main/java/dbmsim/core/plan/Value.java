package dbmsim.core.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Utf8;
import dbmsim.core.query.Operation;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Calculation} gives: a number or a text, as its type says. A number has a text too,
 * and each form is made from the other only when it is asked for.
 */
public final class Value {
  private static final BigDecimal LARGEST_COUNT = BigDecimal.valueOf(Operation.LARGEST_COUNT);

  private @Nullable String text;
  private @Nullable BigDecimal number;

  private Value(@Nullable String text, @Nullable BigDecimal number) {
    this.text = text;
    this.number = number;
  }

  /** A text, or a number in plain digits. */
  static Value of(String text) {
    return new Value(text, null);
  }

  static Value of(BigDecimal number) {
    return new Value(null, number);
  }

  static Value of(long number) {
    return of(BigDecimal.valueOf(number));
  }

  public String text() {
    if (text == null) {
      text = Digits.text(requireNonNull(number));
    }
    return text;
  }

  public BigDecimal number() {
    if (number == null) {
      try {
        number = new BigDecimal(text());
      } catch (NumberFormatException spoilt) {
        // Only a fault in the machine can spoil a cell, and verification then tells.
        number = BigDecimal.ZERO;
      }
    }
    return number;
  }

  /** The bytes in its text. */
  int length() {
    return Utf8.encodedLength(text());
  }

  int count() {
    return number().min(LARGEST_COUNT).max(LARGEST_COUNT.negate()).intValue();
  }
}
