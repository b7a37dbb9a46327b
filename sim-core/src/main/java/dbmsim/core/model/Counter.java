package dbmsim.core.model;

/** A statistic: a whole number with a unit and a meaning. */
public final class Counter {
  private final String name;
  private final String unit;
  private final String description;
  private long value;

  Counter(String name, String unit, String description) {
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
    return value;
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
