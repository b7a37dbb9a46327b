package dbmsim.configs.input.csv;

import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * The characters other than the separator that have a meaning in a file.
 *
 * @param backslash whether a backslash takes the meaning from the character after it
 * @param comment what starts a line that is not part of the table
 */
record Dialect(Optional<Character> quote, boolean backslash, Optional<Character> comment) {
  Dialect withoutQuotes() {
    return new Dialect(Optional.empty(), backslash, comment);
  }

  Dialect withBackslash() {
    return new Dialect(quote, true, comment);
  }

  Dialect withComment(char start) {
    return new Dialect(quote, backslash, Optional.of(start));
  }

  /** Whether a character already has a meaning, and so cannot be the separator. */
  boolean uses(char c) {
    return quote.equals(Optional.of(c))
        || comment.equals(Optional.of(c))
        || (backslash && c == '\\');
  }

  CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuote(quote.orElse(null))
        .setEscape(backslash ? Character.valueOf('\\') : null)
        .setCommentMarker(comment.orElse(null))
        .setIgnoreSurroundingSpaces(true)
        // In this mode only an unquoted empty cell is null, which tells a blank line from "".
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .get();
  }
}
