package dbmsim.configs.findings;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.List;

/**
 * How many times as fast one point is as another, at several sizes.
 *
 * @param range the ends of the first size's value under {@code --sensitivity}, or no numbers
 */
record Gain(ImmutableList<Numeral> values, Figure range) {
  /** The value at each size, with any range after the first. */
  Figure figure() {
    return Figure.all(List.of(firstFigure(), new Figure(values.subList(1, values.size()))));
  }

  Figure firstFigure() {
    return Figure.all(List.of(Figure.of(values.get(0)), range));
  }

  double first() {
    return values.get(0).value();
  }

  double last() {
    return Iterables.getLast(values).value();
  }

  boolean grows() {
    return last() > first();
  }

  boolean isAbove(double bound) {
    return values.stream().allMatch(number -> number.value() > bound);
  }

  boolean isBelow(double bound) {
    return values.stream().allMatch(number -> number.value() < bound);
  }

  boolean isLevelWithin(double share) {
    return isAbove(1 - share) && isBelow(1 + share);
  }

  /** Whether it is the greater at every size. */
  boolean exceeds(Gain other) {
    return Streams.zip(values.stream(), other.values.stream(), (a, b) -> a.value() > b.value())
        .allMatch(more -> more);
  }

  /** Whether no assumption changes the winner. */
  boolean survives() {
    return range.numbers().get(0).value() > 1 || range.numbers().get(1).value() < 1;
  }
}
