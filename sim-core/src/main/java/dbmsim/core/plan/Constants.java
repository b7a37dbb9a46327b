package dbmsim.core.plan;

import dbmsim.core.query.Expression;
import dbmsim.core.query.ValueType;
import java.util.Optional;

/** Works out, once and before a run, what would be the same for every row. */
public final class Constants {
  private Constants() {}

  /** The value of a call whose arguments are all constants, or else the call itself. */
  public static Expression fold(Expression.Call call) {
    return call.arguments().stream().allMatch(Expression.Constant.class::isInstance)
        ? valueOf(call)
        : call;
  }

  /** The value of an expression that reads no column. */
  public static Expression.Constant valueOf(Expression expression) {
    Calculation calculation =
        Calculations.compile(
            expression,
            column -> {
              throw new IllegalArgumentException(expression + " is not constant");
            });
    Value value = calculation.of(new byte[0], 0, Meter.NONE);
    if (value == null) {
      return new Expression.Constant(Optional.empty(), expression.type());
    }
    return expression.type() instanceof ValueType.Numeric
        ? Expression.number(value.number())
        : Expression.text(value.text());
  }
}
