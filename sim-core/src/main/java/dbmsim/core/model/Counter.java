package dbmsim.core.model;

import java.util.function.LongSupplier;

/** A statistic: a whole number with a unit and a meaning. */
public final class Counter {
  private final String name;
  private final String unit;
  private final String description;
  private final LongSupplier keptElsewhere;
  private long value;

  Counter(String name, String unit, String description, LongSupplier keptElsewhere) {
    this.keptElsewhere = keptElsewhere;
    this.name = name;
    this.unit = unit;
    this.description = description;
  }

  public void increment() {
    value++;
  }

  public void add(long amount) {
    value += amount;
  }

  /** Keeps the greatest level seen. */
  public void raiseTo(long level) {
    value = Math.max(value, level);
  }

  public long value() {
    return value + keptElsewhere.getAsLong();
  }

  public String name() {
    return name;
  }

  public String unit() {
    return unit;
  }

  public String description() {
    return description;
  }
}
