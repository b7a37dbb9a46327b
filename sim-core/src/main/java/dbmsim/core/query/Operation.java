package dbmsim.core.query;

import com.google.common.collect.ImmutableList;

/**
 * What an {@link Expression.Call} can do. All but {@link #COALESCE} give NULL if an argument is
 * NULL.
 *
 * <p>Numbers are exact. Where text is wanted, a number stands for its plain digits. A count, such
 * as a position or some days, loses its fraction and is held within {@link #LARGEST_COUNT} either
 * side of zero. Characters are Unicode code points, counted from 1. A date is a text YYYY-MM-DD in
 * the Gregorian calendar, years 1 to 9999; any other text, and any date beyond them, gives NULL.
 */
public enum Operation {
  ADD(Takes.NUMBER, Takes.NUMBER),
  SUBTRACT(Takes.NUMBER, Takes.NUMBER),
  MULTIPLY(Takes.NUMBER, Takes.NUMBER),
  /** To 16 significant digits, half to even, like an average. NULL for a divisor of zero. */
  DIVIDE(Takes.NUMBER, Takes.NUMBER),
  /** The quotient without its fraction. NULL for a divisor of zero. */
  DIV(Takes.NUMBER, Takes.NUMBER),
  /** What {@link #DIV} leaves, with the dividend's sign. NULL for a divisor of zero. */
  MOD(Takes.NUMBER, Takes.NUMBER),
  ABS(Takes.NUMBER),
  FLOOR(Takes.NUMBER),
  CEIL(Takes.NUMBER),
  /** To a count of places, which may be negative. A half goes away from zero. */
  ROUND(Takes.NUMBER, Takes.NUMBER),

  /** The text of its argument. */
  TEXT(Takes.TEXT),
  CONCAT(Takes.TEXT, Takes.TEXT),
  /** Of a count of characters from a position on, those that exist. */
  SUBSTRING(Takes.TEXT, Takes.NUMBER, Takes.NUMBER),
  /** Changes the letters of ASCII only, as does {@link #LOWER}. */
  UPPER(Takes.TEXT),
  LOWER(Takes.TEXT),
  LENGTH(Takes.TEXT),
  /** Where the second text first stands in the first, or 0. An empty one stands at 1. */
  INSTR(Takes.TEXT, Takes.TEXT),
  /** Puts the third text for each second one, from left to right. An empty one is never found. */
  REPLACE(Takes.TEXT, Takes.TEXT, Takes.TEXT),
  /** Removes any of the second text's characters from the start of the first. */
  LTRIM(Takes.TEXT, Takes.TEXT),
  RTRIM(Takes.TEXT, Takes.TEXT),

  /** Its argument, if that is a date. */
  DATE(Takes.TEXT),
  YEAR(Takes.TEXT),
  MONTH(Takes.TEXT),
  DAY(Takes.TEXT),
  ADD_DAYS(Takes.TEXT, Takes.NUMBER),
  /** A day that the new month lacks becomes its last. */
  ADD_MONTHS(Takes.TEXT, Takes.NUMBER),
  /** The days from the first date to the second. */
  DAYS_BETWEEN(Takes.TEXT, Takes.TEXT),

  /** The first argument, or if that is NULL the second. */
  COALESCE(Takes.ANY, Takes.ANY);

  /** The largest count, which two can be added without overflow in 32 bits. */
  public static final int LARGEST_COUNT = 999_999_999;

  /** What an argument must be. */
  public enum Takes {
    NUMBER,
    TEXT,
    ANY
  }

  private final ImmutableList<Takes> takes;

  Operation(Takes... takes) {
    this.takes = ImmutableList.copyOf(takes);
  }

  public ImmutableList<Takes> takes() {
    return takes;
  }
}
