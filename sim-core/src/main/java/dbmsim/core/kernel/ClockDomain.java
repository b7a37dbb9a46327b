package dbmsim.core.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.unit.Rational;
import java.math.BigInteger;

/**
 * A clock whose period is an exact fraction of machine cycles: a rotating field, a disk, a byte
 * rate. Tick n is seen at the first machine cycle at or after n periods, so rounding never adds up.
 */
public final class ClockDomain {
  private final long cycles;
  private final long ticks;

  public ClockDomain(Rational period) {
    checkArgument(period.numerator().signum() > 0, "a period must be positive");
    cycles = period.numerator().longValueExact();
    ticks = period.denominator().longValueExact();
  }

  /** The cycle at which tick {@code tick} is seen; also the cycles that so many ticks take. */
  public long cycleOf(long tick) {
    return scale(tick, cycles, ticks - 1, ticks);
  }

  /** The last tick seen by {@code cycle}. */
  long tickAt(long cycle) {
    return scale(cycle, ticks, 0, cycles);
  }

  /** The first tick seen at or after {@code cycle}. */
  public long nextTick(long cycle) {
    return cycle == 0 ? 0 : tickAt(cycle - 1) + 1;
  }

  private static long scale(long value, long times, long plus, long over) {
    long product = value * times;
    if (Math.multiplyHigh(value, times) == 0 && product >= 0 && product + plus >= 0) {
      return (product + plus) / over;
    }
    return BigInteger.valueOf(value)
        .multiply(BigInteger.valueOf(times))
        .add(BigInteger.valueOf(plus))
        .divide(BigInteger.valueOf(over))
        .longValueExact();
  }
}
