package dbmsim.core.plan;

import java.util.OptionalInt;

/**
 * Matches a text with a pattern of LIKE, a code point at a time, going back only as far as the
 * latest {@code %}.
 */
final class Wildcards {
  private Wildcards() {}

  /** The escape character is ASCII, and so is one {@code char}. */
  static boolean matches(String text, String pattern, OptionalInt escape, Meter meter) {
    int at = 0;
    int next = 0;
    int afterPercent = -1;
    int retryFrom = 0;
    int steps = 0;
    boolean failed = false;
    while (!failed && afterPercent != pattern.length()) {
      steps++;
      int sign = next < pattern.length() ? pattern.codePointAt(next) : -1;
      boolean escaped = escape.isPresent() && sign == escape.getAsInt();
      int literal = escaped && next + 1 < pattern.length() ? next + 1 : next;
      if (sign == '%' && !escaped) {
        afterPercent = ++next;
        retryFrom = at;
      } else if (at == text.length()) {
        failed = sign >= 0;
        break;
      } else if (fits(text.codePointAt(at), pattern, literal, escaped)) {
        at = text.offsetByCodePoints(at, 1);
        next = pattern.offsetByCodePoints(literal, 1);
      } else if (afterPercent >= 0) {
        retryFrom = text.offsetByCodePoints(retryFrom, 1);
        at = retryFrom;
        next = afterPercent;
      } else {
        failed = true;
      }
    }
    meter.performed(Meter.Work.SCAN, steps);
    return !failed;
  }

  private static boolean fits(int character, String pattern, int at, boolean escaped) {
    return at < pattern.length()
        && (pattern.codePointAt(at) == character || (pattern.charAt(at) == '_' && !escaped));
  }
}
