package dbmsim.configs.input.yaml;

import com.google.common.base.Ascii;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads numbers, switches and choices in the ways that people write them. */
public final class Scalars {
  /** A decimal number, with underscores between digits if wanted. */
  static final String NUMBER =
      "[-+]?(?:\\d[\\d_]*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)(?:[eE][-+]?\\d{1,2})?";

  private static final Pattern DECIMAL = Pattern.compile(NUMBER);
  private static final Pattern HEX = Pattern.compile("0[xX][0-9a-fA-F][0-9a-fA-F_]*");

  private Scalars() {}

  /** Takes {@code true}, {@code yes} and {@code on}, and their opposites. */
  public static boolean bool(Node node) {
    return switch (Ascii.toLowerCase(node.asText())) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw node.error("expected true or false, but found " + node.summary() + ".");
    };
  }

  /** Takes {@code 0.5}, {@code 10_000}, {@code 1e6} and {@code 0xff}. */
  public static BigDecimal number(Node node) {
    return parse(node.asText()).orElseThrow(() -> notANumber(node, "a number"));
  }

  /** A whole number from {@code min} to {@code max}. */
  public static long integer(Node node, long min, long max) {
    BigDecimal number =
        parse(node.asText())
            .filter(n -> n.stripTrailingZeros().scale() <= 0)
            .orElseThrow(() -> notANumber(node, "a whole number"));
    if (number.compareTo(BigDecimal.valueOf(min)) < 0
        || number.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw node.error(
          node.asText() + " is out of range. Give a value from " + min + " to " + max + ".");
    }
    return number.longValueExact();
  }

  /** The index of a choice, ignoring case and taking an underscore for a hyphen. */
  public static int choice(Node node, List<String> choices) {
    int index = choices.indexOf(Ascii.toLowerCase(node.asText()).replace('_', '-'));
    if (index < 0) {
      throw node.error(
          "unknown value " + node.summary() + ". " + Suggestions.hint(node.asText(), choices));
    }
    return index;
  }

  /** The constant that is chosen, by its {@link #nameOf name}. */
  public static <E extends Enum<E>> E choice(Node node, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return constants.get(choice(node, constants.stream().map(Scalars::nameOf).toList()));
  }

  /** How a constant is written in a file: in lower case, with hyphens. */
  public static String nameOf(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name()).replace('_', '-');
  }

  static Optional<BigDecimal> parse(String text) {
    if (text.length() > Limits.NUMBER_LENGTH) {
      return Optional.empty();
    }
    String digits = text.replace("_", "");
    if (HEX.matcher(text).matches()) {
      return Optional.of(new BigDecimal(new BigInteger(digits.substring(2), 16)));
    }
    return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(digits)) : Optional.empty();
  }

  private static BadInputException notANumber(Node node, String expected) {
    String advice =
        node.asText().contains(",") ? " Write numbers without commas, as in 10_000 or 0.5." : "";
    return node.error("expected " + expected + ", but found " + node.summary() + "." + advice);
  }
}
