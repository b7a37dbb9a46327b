package dbmsim.core.oracle;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Two keys that a person would take for the same.
 *
 * @param differences what would have to be ignored for them to match
 */
public record NearMiss(List<String> source, List<String> target, Set<Difference> differences) {
  private static final CharMatcher BLANKS =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff"));
  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final CharMatcher IN_NUMBERS =
      DIGITS.or(CharMatcher.anyOf("+-\u2212.,eE" + Spelling.GAPS)).precomputed();

  private static final Pattern POINT = Pattern.compile("^([+-]?\\d+)\\.0+$");

  /** In the order in which they are removed, since spaces may hide zeros. */
  public enum Difference {
    THE_ENCODING_OF_ACCENTS,
    CASE,
    SPACES,
    LEADING_ZEROS,
    ZEROS_AFTER_THE_POINT,
    THE_SPELLING_OF_NUMBERS;

    /** Whether declaring both columns as numbers would remove it. */
    public boolean isOfNumbers() {
      return compareTo(LEADING_ZEROS) >= 0;
    }

    private String removeFrom(String cell) {
      return switch (this) {
        case THE_ENCODING_OF_ACCENTS -> Normalizer.normalize(cell, Normalizer.Form.NFC);
        case ZEROS_AFTER_THE_POINT ->
            cell.contains(".0") ? POINT.matcher(cell).replaceFirst("$1") : cell;
        case THE_SPELLING_OF_NUMBERS -> asPlainNumber(cell);
        case CASE -> cell.toUpperCase(Locale.ROOT);
        case SPACES -> BLANKS.removeFrom(cell);
        case LEADING_ZEROS -> withoutLeadingZeros(cell);
      };
    }
  }

  static List<String> loosen(List<String> key) {
    return key.stream().map(NearMiss::loosen).toList();
  }

  /**
   * A cell with every difference removed. Every key comes here, so integers and words go quickly.
   */
  static String loosen(String cell) {
    if (isPlainInteger(cell)) {
      return cell;
    }
    if (isVisibleAscii(cell) && Character.isLetter(cell.charAt(0))) {
      return Difference.CASE.removeFrom(cell);
    }
    String loose = cell;
    for (Difference difference : Difference.values()) {
      loose = difference.removeFrom(loose);
    }
    return loose;
  }

  private static boolean isVisibleAscii(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) <= ' ' || cell.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean isPlainInteger(String cell) {
    return !cell.startsWith("0") && DIGITS.matchesAllOf(cell);
  }

  private static String withoutLeadingZeros(String cell) {
    int start = cell.startsWith("+") || cell.startsWith("-") ? 1 : 0;
    int end = start;
    while (end + 1 < cell.length()
        && cell.charAt(end) == '0'
        && DIGITS.matches(cell.charAt(end + 1))) {
      end++;
    }
    return end == start ? cell : cell.substring(0, start) + cell.substring(end);
  }

  private static String asPlainNumber(String cell) {
    if (cell.length() > Spelling.LONGEST_GROUPED
        || !IN_NUMBERS.matchesAllOf(cell)
        || isPlainInteger(cell)) {
      return cell;
    }
    return Numerals.read(cell, Spelling.POINT)
        .or(() -> Numerals.read(cell, Spelling.COMMA))
        .map(Digits::text)
        .orElse(cell);
  }

  static NearMiss between(List<String> source, List<String> target) {
    Set<Difference> needed = EnumSet.allOf(Difference.class);
    // The last goes first, since the spelling of numbers covers the plainer reasons before it.
    for (Difference difference : Lists.reverse(List.of(Difference.values()))) {
      needed.remove(difference);
      if (!without(needed, source).equals(without(needed, target))) {
        needed.add(difference);
      }
    }
    return new NearMiss(source, target, Sets.immutableEnumSet(needed));
  }

  private static List<String> without(Set<Difference> differences, List<String> key) {
    List<String> cells = new ArrayList<>(key);
    differences.forEach(difference -> cells.replaceAll(difference::removeFrom));
    return cells;
  }
}
