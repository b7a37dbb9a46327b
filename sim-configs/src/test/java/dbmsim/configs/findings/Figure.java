package dbmsim.configs.findings;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * Numbers as the manual prints them.
 *
 * @param numbers an empty one was not measured in this run, and stays as the page has it
 */
record Figure(ImmutableList<Optional<String>> numbers) {
  /** A time or a ratio, to three digits, or to two below 1. */
  static Figure of(double value) {
    // What rounds to 1 has as many decimals from below as from above.
    int digits = value < 0.995 ? 2 : 3;
    BigDecimal rounded =
        new BigDecimal(digits == 3 ? Math.max(1, value) : value, new MathContext(digits));
    int decimals = Math.max(0, digits - rounded.precision() + rounded.scale());
    return text(String.format(Locale.ROOT, "%,." + decimals + "f", rounded));
  }

  static Figure count(long value) {
    return text(String.format(Locale.ROOT, "%,d", value));
  }

  static Figure percent(double share) {
    return count(Math.round(100 * share));
  }

  /** Two numbers: the least and the greatest. */
  static Figure of(Range<Double> range) {
    return all(List.of(of(range.lowerEndpoint()), of(range.upperEndpoint())));
  }

  static Figure unmeasured(int numbers) {
    return new Figure(ImmutableList.copyOf(Collections.nCopies(numbers, Optional.empty())));
  }

  static <T> Figure each(List<T> items, Function<T, Figure> figure) {
    return all(items.stream().map(figure).toList());
  }

  static Figure all(List<Figure> figures) {
    return new Figure(
        figures.stream().flatMap(figure -> figure.numbers().stream()).collect(toImmutableList()));
  }

  private static Figure text(String number) {
    return new Figure(ImmutableList.of(Optional.of(number)));
  }
}
