package dbmsim.configs.csv;

import dbmsim.configs.io.Limits;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write 1234.5, each of which may group digits with the other's mark. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String OTHER_GROUPING = "'\u2019 \u00A0\u202F\u2009";

  private final char mark;
  private final Pattern grouping;
  private final Pattern grouped;

  DecimalMark(char mark, char group) {
    this.mark = mark;
    String gap = "[" + group + OTHER_GROUPING + "]";
    grouping = Pattern.compile(gap);
    // Groups of two before the last are Indian: 12,34,567.
    grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(%s)(?:\\d{2,3}\\1)*\\d{3}(?:[%s]\\d*)?".formatted(gap, mark));
  }

  /** The number that a cell spells with this mark, if it spells one. */
  Optional<BigDecimal> parse(String cell) {
    if (cell.length() > Limits.NUMBER_LENGTH) {
      return Optional.empty();
    }
    String text = cell.strip().replace('\u2212', '-');
    if (grouping.matcher(text).find()) {
      if (!grouped.matcher(text).matches()) {
        return Optional.empty();
      }
      text = grouping.matcher(text).replaceAll("");
    }
    return Digits.parse(text.replace(mark, '.'));
  }
}
