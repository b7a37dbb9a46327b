package dbmsim.core.relation;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date is stored as text: a day of the years 1 to 9999, as YYYY-MM-DD. */
public final class Dates {
  private static final Pattern ISO = Pattern.compile("(?!0000)\\d{4}-\\d\\d-\\d\\d");

  private Dates() {}

  public static boolean isDate(String text) {
    return parse(text) != null;
  }

  /** Null unless the text is a date. */
  public static @Nullable LocalDate parse(String text) {
    if (!ISO.matcher(text).matches()) {
      return null;
    }
    try {
      return LocalDate.of(
          Integer.parseInt(text, 0, 4, 10),
          Integer.parseInt(text, 5, 7, 10),
          Integer.parseInt(text, 8, 10, 10));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }
}
