package dbmsim.core.unit;

import java.math.BigDecimal;

/** An amount with its unit, kept as the user wrote it so that it prints back the same way. */
public sealed interface Quantity permits Frequency, Delay, Size, Rate {
  BigDecimal amount();

  Unit unit();

  /** The amount in hertz, seconds (or cycles), bytes, or bytes a second. */
  default Rational base() {
    return unit().toBase(amount());
  }

  /** The form that a machine file takes, such as {@code 20 MHz}. */
  default String text() {
    return amount().stripTrailingZeros().toPlainString() + " " + unit().symbol();
  }
}
