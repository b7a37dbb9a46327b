package dbmsim.core.plan;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import dbmsim.core.plan.Meter.Work;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Operation;
import dbmsim.core.relation.Dates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Does each {@link Operation} on values that are not NULL, and tells a meter of the work. */
final class Operations {
  private static final int LAST_YEAR = 9999;

  private Operations() {}

  static @Nullable Value apply(Operation operation, Value[] values, Meter meter) {
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD ->
          arithmetic(operation, values[0], values[1], meter);
      case ABS, FLOOR, CEIL, ROUND -> rounding(operation, values, meter);
      case DATE, YEAR, MONTH, DAY, ADD_DAYS, ADD_MONTHS, DAYS_BETWEEN ->
          calendar(operation, values, meter);
      default -> text(operation, values, meter);
    };
  }

  private static @Nullable Value arithmetic(Operation operation, Value a, Value b, Meter meter) {
    Work work =
        switch (operation) {
          case ADD, SUBTRACT -> Work.ADD;
          case MULTIPLY -> Work.MULTIPLY;
          default -> Work.DIVIDE;
        };
    meter.performed(work, a.length() + b.length());
    BigDecimal x = a.number();
    BigDecimal y = b.number();
    if (work == Work.DIVIDE && y.signum() == 0) {
      return null;
    }
    return Value.of(
        switch (operation) {
          case ADD -> x.add(y);
          case SUBTRACT -> x.subtract(y);
          case MULTIPLY -> x.multiply(y);
          case DIVIDE -> x.divide(y, MathContext.DECIMAL64);
          case DIV -> x.divideToIntegralValue(y);
          default -> x.remainder(y);
        });
  }

  private static Value rounding(Operation operation, Value[] values, Meter meter) {
    meter.performed(Work.ADD, values[0].length());
    BigDecimal x = values[0].number();
    int most = Expression.LONGEST_NUMBER + 1;
    return Value.of(
        switch (operation) {
          case ABS -> x.abs();
          case FLOOR -> x.setScale(0, RoundingMode.FLOOR);
          case CEIL -> x.setScale(0, RoundingMode.CEILING);
          default ->
              x.setScale(
                  Ints.constrainToRange(values[1].count(), -most, most), RoundingMode.HALF_UP);
        });
  }

  private static Value text(Operation operation, Value[] values, Meter meter) {
    String text = values[0].text();
    meter.performed(
        Work.SCAN, values[0].length() + (operation == Operation.CONCAT ? values[1].length() : 0));
    return switch (operation) {
      case CONCAT -> Value.of(text + values[1].text());
      case SUBSTRING -> Value.of(substring(text, values[1].count(), values[2].count()));
      case UPPER -> Value.of(Ascii.toUpperCase(text));
      case LOWER -> Value.of(Ascii.toLowerCase(text));
      case LENGTH -> Value.of(text.codePointCount(0, text.length()));
      case INSTR -> {
        int at = text.indexOf(values[1].text());
        yield Value.of(at < 0 ? 0 : text.codePointCount(0, at) + 1);
      }
      case REPLACE ->
          values[1].text().isEmpty()
              ? values[0]
              : Value.of(text.replace(values[1].text(), values[2].text()));
      case LTRIM -> Value.of(trimStart(text, values[1].text()));
      case RTRIM -> Value.of(trimEnd(text, values[1].text()));
      default -> values[0];
    };
  }

  private static String substring(String text, int position, int count) {
    int length = text.codePointCount(0, text.length());
    int from = Ints.constrainToRange(position - 1, 0, length);
    int to = Ints.constrainToRange(position - 1 + count, from, length);
    return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }

  private static String trimStart(String text, String characters) {
    int from = 0;
    while (from < text.length() && characters.indexOf(text.codePointAt(from)) >= 0) {
      from = text.offsetByCodePoints(from, 1);
    }
    return text.substring(from);
  }

  private static String trimEnd(String text, String characters) {
    int to = text.length();
    while (to > 0 && characters.indexOf(text.codePointBefore(to)) >= 0) {
      to = text.offsetByCodePoints(to, -1);
    }
    return text.substring(0, to);
  }

  private static @Nullable Value calendar(Operation operation, Value[] values, Meter meter) {
    LocalDate date = date(values[0], meter);
    if (date == null) {
      return null;
    }
    return switch (operation) {
      case YEAR -> Value.of(date.getYear());
      case MONTH -> Value.of(date.getMonthValue());
      case DAY -> Value.of(date.getDayOfMonth());
      case ADD_DAYS -> spell(date.plusDays(values[1].count()), meter);
      case ADD_MONTHS -> spell(date.plusMonths(values[1].count()), meter);
      case DAYS_BETWEEN -> {
        LocalDate other = date(values[1], meter);
        meter.performed(Work.CALENDAR, values[0].length());
        meter.performed(Work.CALENDAR, values[1].length());
        yield other == null ? null : Value.of(other.toEpochDay() - date.toEpochDay());
      }
      default -> values[0];
    };
  }

  private static @Nullable LocalDate date(Value value, Meter meter) {
    meter.performed(Work.SCAN, value.length());
    return Dates.parse(value.text());
  }

  /** A date was turned into a count and added to, and is now turned back. */
  private static @Nullable Value spell(LocalDate date, Meter meter) {
    Value value = Value.of(date.toString());
    meter.performed(Work.CALENDAR, value.length());
    meter.performed(Work.CALENDAR, value.length());
    return date.getYear() < 1 || date.getYear() > LAST_YEAR ? null : value;
  }
}
