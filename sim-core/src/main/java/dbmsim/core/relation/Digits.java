package dbmsim.core.relation;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns numbers into the text that stands for them, and back. */
public final class Digits {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private Digits() {}

  /** Writes {@code value} in decimal from index {@code at}, and gives the index after it. */
  public static int write(long value, byte[] out, int at) {
    int start = at;
    if (value < 0) {
      out[start++] = '-';
    }
    long rest = Math.abs(value);
    int end = start + 1;
    for (long power = 10; end - start < 19 && power <= rest; power *= 10) {
      end++;
    }
    for (int i = end - 1; i >= start; i--) {
      out[i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return end;
  }

  /** The one text of a decimal value. */
  public static String text(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  /** The number that {@code text} spells, if it spells one. */
  public static Optional<BigDecimal> parse(String text) {
    return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
  }
}
