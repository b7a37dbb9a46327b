package dbmsim.core.unit;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;

/** An amount of storage. */
public record Size(BigDecimal amount, Unit unit) implements Quantity {
  public Size {
    checkArgument(unit.dimension() == Unit.Dimension.SIZE, "%s is no size", unit);
  }

  public static Size of(long amount, Unit unit) {
    return new Size(BigDecimal.valueOf(amount), unit);
  }

  public long bytes() {
    return base().ceiling();
  }
}
