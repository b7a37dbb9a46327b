package dbmsim.core.unit;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;

/** A length of time, given in seconds or in machine cycles. */
public record Delay(BigDecimal amount, Unit unit) implements Quantity {
  public Delay {
    checkArgument(unit.dimension() == Unit.Dimension.TIME, "%s is no time", unit);
  }

  public static Delay of(long amount, Unit unit) {
    return new Delay(BigDecimal.valueOf(amount), unit);
  }

  public Rational exactCycles(Frequency clock) {
    return unit == Unit.CYCLES ? base() : base().times(clock.base());
  }

  /** Rounded up, since a clocked device sees a result only at its next edge. */
  public long cycles(Frequency clock) {
    return exactCycles(clock).ceiling();
  }
}
