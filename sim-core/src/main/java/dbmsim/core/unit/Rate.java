package dbmsim.core.unit;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;

/** Bytes moved in a second. */
public record Rate(BigDecimal amount, Unit unit) implements Quantity {
  public Rate {
    checkArgument(unit.dimension() == Unit.Dimension.RATE, "%s is no rate", unit);
  }

  public static Rate of(long amount, Unit unit) {
    return new Rate(BigDecimal.valueOf(amount), unit);
  }

  public long bytesPerSecond() {
    return base().ceiling();
  }

  /** The time that one byte takes, in cycles of {@code clock}. */
  public Rational byteTime(Frequency clock) {
    return clock.base().over(base());
  }
}
