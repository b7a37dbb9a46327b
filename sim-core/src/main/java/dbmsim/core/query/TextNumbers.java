package dbmsim.core.query;

import dbmsim.core.relation.Spelling;

/**
 * What is known of a text column in which every cell is a number or NULL.
 *
 * @param width the most characters that a value has as plain digits, which for 1e9 is 10
 */
public record TextNumbers(Spelling spelling, int width) {
  /** An exponent can make a number's digits longer than its text. So many more have room. */
  private static final int ROOM_FOR_EXPONENT = 30;

  /** For any plain numbers in a text of so many characters. */
  public static TextNumbers plain(int characters) {
    return new TextNumbers(
        Spelling.PLAIN, Math.min(Expression.LONGEST_NUMBER, characters + ROOM_FOR_EXPONENT));
  }
}
