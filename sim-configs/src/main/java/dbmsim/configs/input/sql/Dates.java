package dbmsim.configs.input.sql;

import java.time.YearMonth;
import java.util.regex.Pattern;

/** How a date is written. */
public final class Dates {
  private static final Pattern ISO = Pattern.compile("(?!0000)\\d{4}-\\d\\d-\\d\\d");

  private Dates() {}

  /** Whether a text is a day of the years 1 to 9999, as YYYY-MM-DD. */
  public static boolean isDate(String text) {
    if (!ISO.matcher(text).matches()) {
      return false;
    }
    int month = Integer.parseInt(text.substring(5, 7));
    return month >= 1
        && month <= 12
        && YearMonth.of(Integer.parseInt(text.substring(0, 4)), month)
            .isValidDay(Integer.parseInt(text.substring(8)));
  }
}
