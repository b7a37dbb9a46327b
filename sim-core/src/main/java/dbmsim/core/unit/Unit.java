package dbmsim.core.unit;

import java.math.BigDecimal;

/** The units that quantities may carry, each with its size in hertz, seconds or bytes. */
public enum Unit {
  HZ("Hz", Dimension.FREQUENCY, 1, 1),
  KHZ("kHz", Dimension.FREQUENCY, 1_000, 1),
  MHZ("MHz", Dimension.FREQUENCY, 1_000_000, 1),
  GHZ("GHz", Dimension.FREQUENCY, 1_000_000_000, 1),
  RPM("rpm", Dimension.FREQUENCY, 1, 60),
  /** Cycles of the machine's clock, whose length in seconds depends on the machine. */
  CYCLES("cycles", Dimension.TIME, 1, 1),
  NS("ns", Dimension.TIME, 1, 1_000_000_000),
  US("us", Dimension.TIME, 1, 1_000_000),
  MS("ms", Dimension.TIME, 1, 1_000),
  S("s", Dimension.TIME, 1, 1),
  B("B", Dimension.SIZE, 1, 1),
  KB("kB", Dimension.SIZE, 1_000, 1),
  MB("MB", Dimension.SIZE, 1_000_000, 1),
  GB("GB", Dimension.SIZE, 1_000_000_000, 1),
  KIB("KiB", Dimension.SIZE, 1 << 10, 1),
  MIB("MiB", Dimension.SIZE, 1 << 20, 1),
  GIB("GiB", Dimension.SIZE, 1 << 30, 1),
  B_PER_S("B/s", Dimension.RATE, 1, 1),
  KB_PER_S("kB/s", Dimension.RATE, 1_000, 1),
  MB_PER_S("MB/s", Dimension.RATE, 1_000_000, 1),
  GB_PER_S("GB/s", Dimension.RATE, 1_000_000_000, 1),
  KIB_PER_S("KiB/s", Dimension.RATE, 1 << 10, 1),
  MIB_PER_S("MiB/s", Dimension.RATE, 1 << 20, 1);

  /** What a unit measures. */
  public enum Dimension {
    FREQUENCY,
    TIME,
    SIZE,
    RATE
  }

  private final String symbol;
  private final Dimension dimension;
  private final long times;
  private final long over;

  Unit(String symbol, Dimension dimension, long times, long over) {
    this.symbol = symbol;
    this.dimension = dimension;
    this.times = times;
    this.over = over;
  }

  public String symbol() {
    return symbol;
  }

  public Dimension dimension() {
    return dimension;
  }

  Rational toBase(BigDecimal amount) {
    return Rational.of(amount).times(times).over(over);
  }
}
