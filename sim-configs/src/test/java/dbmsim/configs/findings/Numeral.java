package dbmsim.configs.findings;

import static com.google.common.base.Preconditions.checkState;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One number on a page. If this run does not measure it, it takes the value that the page has.
 * Statements are checked against numbers as printed, so that they agree with what a reader sees.
 */
final class Numeral {
  private @Nullable String text;

  private Numeral(@Nullable String text) {
    this.text = text;
  }

  /** A time or a ratio, to three digits, or to two below 1. */
  static Numeral of(double value) {
    // What rounds to 1 has as many decimals from below as from above.
    int digits = value < 0.995 ? 2 : 3;
    BigDecimal rounded =
        new BigDecimal(digits == 3 ? Math.max(1, value) : value, new MathContext(digits));
    int decimals = Math.max(0, digits - rounded.precision() + rounded.scale());
    return new Numeral(String.format(Locale.ROOT, "%,." + decimals + "f", rounded));
  }

  static Numeral percent(double share) {
    return new Numeral(Long.toString(Math.round(100 * share)));
  }

  static Numeral unmeasured() {
    return new Numeral(null);
  }

  /** What is to stand where the page has {@code old}. */
  String replace(String old) {
    if (text == null) {
      checkState(!old.equals("?"), "a '?' is left for the thorough run to measure");
      text = old;
    }
    return text;
  }

  double value() {
    checkState(text != null, "the number is neither measured nor on the page");
    return Double.parseDouble(text.replace(",", ""));
  }
}
