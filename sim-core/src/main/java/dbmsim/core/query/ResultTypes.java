package dbmsim.core.query;

import com.google.common.primitives.Ints;
import dbmsim.core.query.ValueType.Decimal;
import dbmsim.core.query.ValueType.Numeric;
import dbmsim.core.query.ValueType.Text;
import dbmsim.core.query.ValueType.Whole;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Works out how large the result of an operation can be. */
final class ResultTypes {
  private static final Text DATE = new Text("YYYY-MM-DD".length());
  private static final Whole COUNT = new Whole(Integer.SIZE - 1);
  private static final int MOST_BYTES_IN_A_CHARACTER = 4;

  private ResultTypes() {}

  static ValueType of(Operation operation, List<Expression> arguments) {
    ValueType a = arguments.get(0).type();
    ValueType b = arguments.get(Math.min(1, arguments.size() - 1)).type();
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD ->
          arithmetic(operation, (Numeric) a, (Numeric) b);
      case ABS -> a;
      case FLOOR, CEIL -> a instanceof Whole ? a : rounded((Numeric) a, 0);
      case ROUND -> rounded((Numeric) a, constantCount(arguments.get(1)).orElse(Integer.MAX_VALUE));
      case TEXT, UPPER, LOWER, LTRIM, RTRIM -> new Text(a.characters());
      case CONCAT -> new Text(a.characters() + b.characters());
      case SUBSTRING -> substring(a, arguments.get(2));
      case REPLACE -> replaced(a, arguments.get(1), arguments.get(2).type());
      case LENGTH, INSTR, YEAR, MONTH, DAY, DAYS_BETWEEN -> COUNT;
      case DATE, ADD_DAYS, ADD_MONTHS -> DATE;
      case COALESCE -> either(arguments.get(0), arguments.get(1));
    };
  }

  /** The type of a choice between two values. A plain NULL takes the other's. */
  static ValueType either(Expression a, Expression b) {
    if (a.equals(Expression.NULL) || b.equals(Expression.NULL)) {
      return a.equals(Expression.NULL) ? b.type() : a.type();
    }
    return ValueType.common(a.type(), b.type());
  }

  private static Numeric arithmetic(Operation operation, Numeric a, Numeric b) {
    if (a instanceof Whole x && b instanceof Whole y && operation != Operation.DIVIDE) {
      int bits =
          switch (operation) {
            case MULTIPLY -> x.bits() + y.bits();
            case DIV, MOD -> x.bits();
            default -> Math.max(x.bits(), y.bits()) + 1;
          };
      if (bits < Long.SIZE) {
        return new Whole(bits);
      }
    }
    Decimal x = a.asDecimal();
    Decimal y = b.asDecimal();
    int both = x.characters() + y.characters();
    int digits = MathContext.DECIMAL64.getPrecision();
    return switch (operation) {
      case MULTIPLY -> new Decimal(x.whole() + y.whole(), x.fraction() + y.fraction(), both);
      case DIVIDE ->
          new Decimal(
              x.whole() + y.fraction() + 1,
              digits + x.fraction() + y.whole(),
              both + digits + "-0.".length());
      case DIV -> new Decimal(x.whole() + y.fraction(), 0, both);
      default ->
          new Decimal(
              Math.max(x.whole(), y.whole()) + 1, Math.max(x.fraction(), y.fraction()), both + 1);
    };
  }

  /** Rounding up can add a digit: 9.5 gives 10. */
  private static Numeric rounded(Numeric type, int places) {
    Decimal x = type.asDecimal();
    return new Decimal(
        x.whole() + 1, Ints.constrainToRange(places, 0, x.fraction()), x.characters() + 1);
  }

  private static Text substring(ValueType text, Expression length) {
    long most = constantCount(length).orElse(Integer.MAX_VALUE) * (long) MOST_BYTES_IN_A_CHARACTER;
    return new Text((int) Math.max(0, Math.min(text.characters(), most)));
  }

  private static Text replaced(ValueType text, Expression sought, ValueType put) {
    int shortest = sought instanceof Expression.Constant ? sought.type().characters() : 1;
    if (sought.type() instanceof Numeric || shortest == 0) {
      shortest = 1;
    }
    long growth = (long) (text.characters() / shortest) * Math.max(0, put.characters() - shortest);
    return new Text(Ints.saturatedCast(text.characters() + growth));
  }

  private static Optional<Integer> constantCount(Expression count) {
    if (!(count instanceof Expression.Constant constant)) {
      return Optional.empty();
    }
    BigDecimal largest = BigDecimal.valueOf(Operation.LARGEST_COUNT);
    return constant
        .text()
        .map(text -> new BigDecimal(text).min(largest).max(largest.negate()).intValue());
  }
}
