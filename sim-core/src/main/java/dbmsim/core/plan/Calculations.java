package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import dbmsim.core.query.Expression;
import dbmsim.core.relation.Column;
import java.util.function.IntFunction;

/** Binds expressions to the fields of records. */
final class Calculations {
  private Calculations() {}

  static Calculation compile(Expression expression, IntFunction<Column> fields) {
    if (expression instanceof Expression.Field field) {
      return new Calculation.Field(fields.apply(field.column()));
    } else if (expression instanceof Expression.Constant constant) {
      return new Calculation.Constant(constant.text().map(Value::of), constant.type());
    } else if (expression instanceof Expression.Call call) {
      return new Calculation.Call(
          call.operation(),
          call.arguments().stream().map(each -> compile(each, fields)).collect(toImmutableList()),
          call.type());
    } else if (expression instanceof Expression.Case choice) {
      return new Calculation.Case(
          RecordTests.compile(choice.when(), fields),
          compile(choice.then(), fields),
          compile(choice.otherwise(), fields),
          choice.type());
    }
    Expression.NumberIn number = (Expression.NumberIn) expression;
    return new Calculation.NumberIn(compile(number.text(), fields), number.numbers());
  }
}
