package dbmsim.configs.papers.claims;

import java.util.Locale;

/** How near to a paper's value ours must be. */
public record Tolerance(Kind kind, double amount) {
  /** The last three are for claims that give only a bound. */
  public enum Kind {
    PERCENT,
    ABSOLUTE,
    EXACT,
    ABOVE,
    BELOW,
    AT_MOST
  }

  /**
   * Reads {@code 10%}, {@code 0.1}, {@code exact}, {@code above}, {@code below} or {@code at most}.
   */
  static Tolerance parse(String text) {
    return switch (text) {
      case "exact" -> new Tolerance(Kind.EXACT, 0);
      case "above" -> new Tolerance(Kind.ABOVE, 0);
      case "below" -> new Tolerance(Kind.BELOW, 0);
      case "at most" -> new Tolerance(Kind.AT_MOST, 0);
      default ->
          new Tolerance(
              text.endsWith("%") ? Kind.PERCENT : Kind.ABSOLUTE,
              Double.parseDouble(text.replace("%", "")));
    };
  }

  boolean admits(double expected, double measured) {
    return switch (kind) {
      case PERCENT -> Math.abs(measured - expected) <= Math.abs(expected) * amount / 100;
      case ABSOLUTE, EXACT -> Math.abs(measured - expected) <= amount;
      case ABOVE -> measured > expected;
      case BELOW -> measured < expected;
      case AT_MOST -> measured <= expected;
    };
  }

  String text() {
    return switch (kind) {
      case PERCENT -> Finding.text(amount) + "%";
      case ABSOLUTE -> "±" + Finding.text(amount);
      case EXACT, ABOVE, BELOW, AT_MOST -> kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }
}
