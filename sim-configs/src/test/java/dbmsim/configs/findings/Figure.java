package dbmsim.configs.findings;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import java.util.List;
import java.util.function.Function;

/** Numbers in the order in which a row or a sentence has them. */
record Figure(ImmutableList<Numeral> numbers) {
  static Figure of(double value) {
    return of(Numeral.of(value));
  }

  static Figure of(Numeral... numbers) {
    return new Figure(ImmutableList.copyOf(numbers));
  }

  /** Two numbers: the least and the greatest. */
  static Figure of(Range<Double> range) {
    return of(Numeral.of(range.lowerEndpoint()), Numeral.of(range.upperEndpoint()));
  }

  static Figure percent(double share) {
    return of(Numeral.percent(share));
  }

  static Figure unmeasuredRange() {
    return of(Numeral.unmeasured(), Numeral.unmeasured());
  }

  static <T> Figure each(List<T> items, Function<T, Figure> figure) {
    return all(items.stream().map(figure).toList());
  }

  static Figure all(List<Figure> figures) {
    return new Figure(
        figures.stream().flatMap(figure -> figure.numbers().stream()).collect(toImmutableList()));
  }
}
