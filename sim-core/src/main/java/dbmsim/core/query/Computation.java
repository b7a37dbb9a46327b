package dbmsim.core.query;

import static com.google.common.base.Preconditions.checkArgument;

import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One computed column of an aggregate.
 *
 * @param column the column that it reads, which a count of rows lacks
 * @param numbers how to read that column, if it is text that stands for numbers
 */
public record Computation(
    String name, AggregateFunction function, OptionalInt column, Optional<TextNumbers> numbers) {
  /** A relation has under 2^31 rows, so a sum grows, and an average shrinks, by so many digits. */
  private static final int ROW_DIGITS = 10;

  public Computation {
    checkArgument(column.isPresent() || function == AggregateFunction.COUNT, "%s of what?", name);
  }

  public Computation(String name, AggregateFunction function, OptionalInt column) {
    this(name, function, column, Optional.empty());
  }

  /** Adds the result's column, wide enough for any value that it can take. */
  public void addTo(Schema.Builder result, Schema from) {
    if (function == AggregateFunction.COUNT) {
      result.add(name, ColumnType.INT, Integer.BYTES);
      return;
    }
    Column input = from.column(column.getAsInt());
    if (function != AggregateFunction.SUM && function != AggregateFunction.AVG) {
      result.add(name, input);
      return;
    }
    checkArgument(
        input.type().isNumeric() || numbers.isPresent(), "%s is not a number column", input.name());
    boolean whole = input.type() == ColumnType.INT;
    int width = numbers.map(TextNumbers::width).orElse(input.textWidth());
    int fraction = whole ? 0 : width;
    if (function == AggregateFunction.AVG) {
      int digits = MathContext.DECIMAL64.getPrecision();
      result.add(name, ColumnType.DECIMAL, "-0.".length() + fraction + ROW_DIGITS + digits);
    } else if (whole && input.width() == Integer.BYTES) {
      result.add(name, ColumnType.INT, Long.BYTES);
    } else {
      result.add(name, ColumnType.DECIMAL, ROW_DIGITS + width + fraction);
    }
  }
}
