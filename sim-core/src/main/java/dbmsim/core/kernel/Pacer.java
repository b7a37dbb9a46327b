package dbmsim.core.kernel;

import dbmsim.core.unit.Rational;

/** Times back-to-back transfers at a rational rate, so that their roundings do not add up. */
public final class Pacer {
  private final Kernel kernel;
  private final ClockDomain clock;
  private long tick;
  private long end;

  public Pacer(Kernel kernel, Rational period) {
    this.kernel = kernel;
    clock = new ClockDomain(period);
  }

  /** The cycles, at least one, that {@code ticks} periods take from now. */
  public long take(long ticks) {
    long now = kernel.now();
    tick = (now == end ? tick : clock.nextTick(now)) + ticks;
    end = Math.max(now + 1, clock.cycleOf(tick));
    return end - now;
  }
}
