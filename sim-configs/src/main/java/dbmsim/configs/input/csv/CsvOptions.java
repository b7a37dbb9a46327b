package dbmsim.configs.input.csv;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;

/** How a CSV file was saved. Whatever is left at {@code auto} is worked out from the file. */
public record CsvOptions(
    @Param(
            value = "auto",
            doc = "The character encoding, such as utf-8, utf-16, windows-1252 or shift_jis.")
        String encoding,
    @Param(
            value = "auto",
            doc = "Between cells: comma, semicolon, tab, bar, space, none, or one character.")
        String separator,
    @Param(
            value = "auto",
            doc = "The number of the header's line, or none to call the columns column1 and so on.")
        String header,
    @Param(value = "auto", doc = "The decimal mark in number columns: point or comma.")
        String decimalMark,
    @Param(value = "[]", doc = "The texts that stand for NULL, as an empty cell does.")
        ImmutableList<String> nullValues,
    @Param(value = "auto", doc = "Around a cell that holds a separator: one character, or none.")
        String quote,
    @Param(value = "auto", doc = "How a cell holds a quote: double, or backslash.") String escape,
    @Param(value = "auto", doc = "The character that starts a line to skip, or none.")
        String comment,
    @Param(
            value = "refuse",
            doc = "What to do with a row of too few cells: refuse it, or pad it with NULLs.")
        ShortRows shortRows) {
  /** What becomes of a row with fewer cells than the header. */
  public enum ShortRows {
    REFUSE,
    PAD
  }

  private static final String NONE = "none";
  private static final String DETECT = "auto";

  /** The separator of a file with one column. No file that is accepted contains it. */
  static final char NO_SEPARATOR = '\0';

  private static final ImmutableMap<String, Character> SEPARATORS =
      ImmutableMap.of(
          "comma", ',',
          "semicolon", ';',
          "tab", '\t',
          "bar", '|',
          "pipe", '|',
          "\\t", '\t',
          "space", ' ',
          "none", NO_SEPARATOR);

  /** Works everything out from the file. */
  public static final CsvOptions AUTO =
      new CsvOptions(
          DETECT,
          DETECT,
          DETECT,
          DETECT,
          ImmutableList.of(),
          DETECT,
          DETECT,
          DETECT,
          ShortRows.REFUSE);

  public CsvOptions {
    encoding = Ascii.toLowerCase(encoding);
    separator = separator.length() == 1 ? separator : Ascii.toLowerCase(separator);
    header = Ascii.toLowerCase(header);
    decimalMark = Ascii.toLowerCase(decimalMark);
    ParameterException.require(
        encoding.equals(DETECT)
            || (encoding.matches("[a-z0-9][\\w.:+-]*") && Charset.isSupported(javaName(encoding))),
        "encoding",
        "unknown encoding '" + encoding + "'. Try utf-8, utf-16, windows-1252 or iso-8859-1.");
    ParameterException.require(
        separator.equals(DETECT)
            || SEPARATORS.containsKey(separator)
            || (separator.length() == 1 && !"\"\r\n".contains(separator)),
        "separator",
        "expected auto, comma, semicolon, tab, bar, space, none, or one character.");
    ParameterException.require(
        header.matches("auto|none|true|false|yes|no|[1-9]\\d{0,5}"),
        "header",
        "expected auto, none, or the number of the header's line.");
    ParameterException.require(
        decimalMark.matches("auto|point|comma|[.,]"),
        "decimal_mark",
        "expected auto, point or comma.");
    quote = mark("quote", quote);
    comment = mark("comment", comment);
    escape = Ascii.toLowerCase(escape);
    ParameterException.require(
        escape.matches("auto|double|backslash"), "escape", "expected auto, double or backslash.");
    ParameterException.require(
        !comment.equals(quote.equals(DETECT) ? "\"" : quote) || comment.equals(NONE),
        "comment",
        "this character is the quote already.");
  }

  private static String mark(String key, String written) {
    String value = Ascii.toLowerCase(written);
    ParameterException.require(
        value.matches("auto|none|[\\p{Punct}&&[^\\\\]]"),
        key,
        "expected auto, none, or one punctuation mark other than a backslash.");
    return value;
  }

  /** The dialect as given, with RFC 4180's for whatever is left at {@code auto}. */
  Dialect dialect() {
    return new Dialect(
        detectsQuote() ? Optional.of('"') : character(quote),
        escape.equals("backslash"),
        character(comment));
  }

  private static Optional<Character> character(String value) {
    return value.length() == 1 ? Optional.of(value.charAt(0)) : Optional.empty();
  }

  boolean detectsQuote() {
    return quote.equals(DETECT);
  }

  boolean detectsEscape() {
    return escape.equals(DETECT);
  }

  boolean detectsComment() {
    return comment.equals(DETECT);
  }

  boolean pads() {
    return shortRows == ShortRows.PAD;
  }

  /** Whether the longest row gives the number of columns, for want of a header. */
  boolean takesLongestRow() {
    return pads() && !hasHeader();
  }

  Optional<Charset> charset() {
    return given(encoding).map(name -> Charset.forName(javaName(name)));
  }

  Optional<Character> separatorCharacter() {
    return given(separator).map(name -> SEPARATORS.getOrDefault(name, name.charAt(0)));
  }

  boolean hasHeader() {
    return !header.matches("none|false|no");
  }

  Optional<Integer> headerLine() {
    return header.matches("\\d+") ? Optional.of(Integer.parseInt(header)) : Optional.empty();
  }

  Optional<DecimalMark> mark() {
    return given(decimalMark)
        .map(name -> name.matches("comma|,") ? DecimalMark.COMMA : DecimalMark.POINT);
  }

  static String nameOf(char separator) {
    return SEPARATORS.entrySet().stream()
        .filter(entry -> entry.getValue() == separator)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("'" + separator + "'");
  }

  private static Optional<String> given(String value) {
    return value.equals(DETECT) ? Optional.empty() : Optional.of(value);
  }

  /** Takes the names that Python users know, too. */
  private static String javaName(String encoding) {
    return encoding.replace("utf-8-sig", "utf-8").replace("latin-1", "latin1");
  }
}
