package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Quantity;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Rational;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads amounts with units, and checks them against a range. */
final class Quantities {
  private static final Pattern FORM = Pattern.compile("(" + Scalars.NUMBER + ")\\s*([\\p{L}/]*)");

  private static final ImmutableMap<String, String> OTHER_SPELLINGS =
      ImmutableMap.of(
          "cycle", "cycles", "\u00b5s", "us", "\u03bcs", "us", "sec", "s", "byte", "b", "bytes",
          "b");

  /**
   * A range in time says nothing exact about cycles until the clock is known, nor the reverse. Such
   * a value is refused only if no clock between these two would bring it into range.
   */
  private static final Frequency SLOW_CLOCK = Frequency.of(1, Unit.MHZ);

  private static final Frequency FAST_CLOCK = Frequency.of(1, Unit.GHZ);

  /** In hertz, bytes or cycles: keeps a value with no declared maximum within a long. */
  private static final Rational LARGEST = Rational.of(1_000_000_000_000_000L);

  private Quantities() {}

  static ImmutableList<Unit> unitsOf(Class<?> type) {
    Unit.Dimension dimension;
    if (type == Frequency.class) {
      dimension = Unit.Dimension.FREQUENCY;
    } else if (type == Delay.class) {
      dimension = Unit.Dimension.TIME;
    } else {
      dimension = type == Size.class ? Unit.Dimension.SIZE : Unit.Dimension.RATE;
    }
    return Arrays.stream(Unit.values())
        .filter(unit -> unit.dimension() == dimension)
        .collect(toImmutableList());
  }

  static ImmutableList<String> spellings(Class<?> type) {
    List<String> symbols =
        unitsOf(type).stream().map(unit -> Ascii.toLowerCase(unit.symbol())).toList();
    Stream<String> others =
        OTHER_SPELLINGS.keySet().stream()
            .filter(other -> symbols.contains(OTHER_SPELLINGS.get(other)));
    return Stream.concat(symbols.stream(), others).collect(toImmutableList());
  }

  static Quantity read(Node node, Class<?> type, Param param) {
    Quantity value = parse(node, type, param);
    if (!inRange(value, type, param)) {
      throw node.error(node.asText() + " is out of range. Give " + range(type, param) + ".");
    }
    if (value instanceof Size && !value.base().isWhole()) {
      throw node.error(node.asText() + " is not a whole number of bytes.");
    }
    return value;
  }

  private static boolean inRange(Quantity value, Class<?> type, Param param) {
    if (value.amount().signum() < (mayBeZero(type) ? 0 : 1)
        || size(value, FAST_CLOCK).compareTo(LARGEST) > 0) {
      return false;
    }
    return (param.min().isEmpty()
            || canBeOrdered(parse(Node.Scalar.of(param.min()), type, param), value))
        && (param.max().isEmpty()
            || canBeOrdered(value, parse(Node.Scalar.of(param.max()), type, param)));
  }

  private static boolean mayBeZero(Class<?> type) {
    return type == Delay.class || type == Size.class;
  }

  private static boolean canBeOrdered(Quantity low, Quantity high) {
    return size(low, SLOW_CLOCK).compareTo(size(high, SLOW_CLOCK)) <= 0
        || size(low, FAST_CLOCK).compareTo(size(high, FAST_CLOCK)) <= 0;
  }

  private static Rational size(Quantity quantity, Frequency clock) {
    return quantity instanceof Delay delay ? delay.exactCycles(clock) : quantity.base();
  }

  private static String range(Class<?> type, Param param) {
    String least = mayBeZero(type) ? "from 0" : "above 0";
    return "a value "
        + (param.min().isEmpty() ? least : "from " + param.min())
        + (param.max().isEmpty()
            ? " and below 1e15 hertz, bytes or cycles"
            : " up to " + param.max());
  }

  private static Quantity parse(Node node, Class<?> type, Param param) {
    ImmutableList<Unit> units = unitsOf(type);
    List<String> symbols = units.stream().map(Unit::symbol).toList();
    String advice =
        "Use "
            + String.join(", ", symbols)
            + (param.value().isEmpty() ? "." : ", as in '" + param.value() + "'.");
    Matcher form = FORM.matcher(node.asText().replace('\u00a0', ' ').strip());
    Optional<BigDecimal> amount = form.matches() ? Scalars.parse(form.group(1)) : Optional.empty();
    if (amount.isEmpty()) {
      throw node.error("expected a number and a unit, but found " + node.summary() + ". " + advice);
    }
    String written = form.group(2);
    if (written.isEmpty()) {
      if (amount.get().signum() == 0) {
        return of(amount.get(), units.get(0));
      }
      throw node.error(node.asText() + " needs a unit. " + advice);
    }
    if (written.matches("[KMG]i?b(/s)?")) {
      throw node.error("'" + written + "' reads as bits, but this counts bytes. " + advice);
    }
    String lower = Ascii.toLowerCase(written);
    String symbol = OTHER_SPELLINGS.getOrDefault(lower, lower);
    for (Unit unit : units) {
      if (Ascii.equalsIgnoreCase(unit.symbol(), symbol)) {
        return of(amount.get(), unit);
      }
    }
    throw node.error(
        "'"
            + written
            + "' is not a unit of "
            + Scalars.nameOf(units.get(0).dimension())
            + ". "
            + advice);
  }

  private static Quantity of(BigDecimal written, Unit unit) {
    // One form for each amount, so that records read from 20 and 20.0 are equal.
    BigDecimal amount = new BigDecimal(written.stripTrailingZeros().toPlainString());
    return switch (unit.dimension()) {
      case FREQUENCY -> new Frequency(amount, unit);
      case TIME -> new Delay(amount, unit);
      case SIZE -> new Size(amount, unit);
      case RATE -> new Rate(amount, unit);
    };
  }
}
