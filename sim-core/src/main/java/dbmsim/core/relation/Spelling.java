package dbmsim.core.relation;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a text writes a number. */
public enum Spelling {
  /** With a decimal point and no grouping: 1234.5. */
  PLAIN('.', ""),
  /** With a decimal point, and digits that may be grouped: 1,234.5. */
  POINT('.', ","),
  /** With a decimal comma, and digits that may be grouped: 1.234,5. */
  COMMA(',', ".");

  /** The apostrophes and spaces that group digits beside either decimal mark. */
  public static final String GAPS = "'\u2019 \u00A0\u202F\u2009";

  /** The most characters in a number whose digits are grouped. */
  public static final int LONGEST_GROUPED = 40;

  private final char mark;
  private final CharMatcher grouping;
  private final Pattern grouped;

  Spelling(char mark, String group) {
    this.mark = mark;
    grouping = CharMatcher.anyOf(group + GAPS);
    // Groups of two before the last are Indian: 12,34,567.
    grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}([%s])(?:\\d{2,3}\\1)*\\d{3}(?:[%s]\\d*)?"
                .formatted(group + GAPS, mark));
  }

  /** The number that a cell spells, if it spells one. */
  public Optional<BigDecimal> parse(String cell) {
    if (this == PLAIN) {
      return Digits.parse(cell);
    }
    String text = cell.strip().replace('\u2212', '-');
    if (grouping.matchesAnyOf(text)) {
      if (text.length() > LONGEST_GROUPED || !grouped.matcher(text).matches()) {
        return Optional.empty();
      }
      text = grouping.removeFrom(text);
    }
    return Digits.parse(text.replace(mark, '.'));
  }
}
