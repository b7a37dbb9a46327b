package dbmsim.core.oracle;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Reads numbers group by group, so that a mistake in {@link Spelling#parse} is not repeated. */
final class Numerals {
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  private Numerals() {}

  static Optional<BigDecimal> read(String cell, Spelling spelling) {
    if (spelling == Spelling.PLAIN) {
      return Digits.parse(cell);
    }
    String text = cell.strip().replace('\u2212', '-');
    if (spelling == Spelling.COMMA) {
      text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
    for (int i = 0; i < text.length(); i++) {
      char gap = text.charAt(i);
      if (gap == ',' || Spelling.GAPS.indexOf(gap) >= 0) {
        return isGrouped(text, gap)
            ? Digits.parse(CharMatcher.is(gap).removeFrom(text))
            : Optional.empty();
      }
    }
    return Digits.parse(text);
  }

  private static boolean isGrouped(String text, char gap) {
    String unsigned = text.startsWith("+") || text.startsWith("-") ? text.substring(1) : text;
    List<String> parts = Splitter.on('.').limit(2).splitToList(unsigned);
    List<String> groups = Splitter.on(gap).splitToList(parts.get(0));
    for (int i = 0; i < groups.size(); i++) {
      String group = groups.get(i);
      int fewest = i == groups.size() - 1 ? 3 : Math.min(i + 1, 2);
      if (group.length() < fewest || group.length() > 3 || !DIGIT.matchesAllOf(group)) {
        return false;
      }
    }
    return text.length() <= Spelling.LONGEST_GROUPED
        && !unsigned.startsWith("0")
        && (parts.size() == 1 || DIGIT.matchesAllOf(parts.get(1)));
  }
}
