package dbmsim.core.unit;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;

/** How often something happens. */
public record Frequency(BigDecimal amount, Unit unit) implements Quantity {
  public Frequency {
    checkArgument(unit.dimension() == Unit.Dimension.FREQUENCY, "%s is no frequency", unit);
  }

  public static Frequency of(long amount, Unit unit) {
    return new Frequency(BigDecimal.valueOf(amount), unit);
  }

  /** One period, in cycles of {@code clock}. */
  public Rational period(Frequency clock) {
    return clock.base().over(base());
  }
}
