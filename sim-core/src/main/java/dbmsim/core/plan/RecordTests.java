package dbmsim.core.plan;

import dbmsim.core.plan.Criterion.Outcomes;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Schema;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Compiles conditions into tests on the bytes of records. */
final class RecordTests {
  private RecordTests() {}

  static Criterion compile(Condition condition, IntFunction<Column> fields) {
    return compile(condition, fields, false);
  }

  private static Criterion compile(
      Condition condition, IntFunction<Column> fields, boolean negated) {
    if (condition instanceof Condition.Not not) {
      return compile(not.operand(), fields, !negated);
    } else if (condition instanceof Condition.And and) {
      return combine(
          compile(and.left(), fields, negated), compile(and.right(), fields, negated), negated);
    } else if (condition instanceof Condition.Or or) {
      return combine(
          compile(or.left(), fields, negated), compile(or.right(), fields, negated), !negated);
    } else if (condition instanceof Condition.IsNull isNull) {
      return new Criterion.IsNull(fields.apply(isNull.column()), negated);
    } else if (condition instanceof Condition.CompareNumber number) {
      return new Criterion.CompareNumber(
          fields.apply(number.column()),
          outcomes(number.comparison(), negated),
          number.number(),
          number.spelling());
    } else if (condition instanceof Condition.Compare compare) {
      return new Criterion.Compare(
          Calculations.compile(compare.left(), fields),
          outcomes(compare.comparison(), negated),
          Calculations.compile(compare.right(), fields),
          compare.left().type() instanceof ValueType.Numeric
              && compare.right().type() instanceof ValueType.Numeric);
    } else if (condition instanceof Condition.HasNoValue test) {
      return new Criterion.HasNoValue(Calculations.compile(test.value(), fields), negated);
    } else if (condition instanceof Condition.Like like) {
      return new Criterion.Like(
          Calculations.compile(like.text(), fields),
          Calculations.compile(like.pattern(), fields),
          like.escape(),
          negated);
    }
    Condition.CompareText text = (Condition.CompareText) condition;
    return new Criterion.CompareText(
        fields.apply(text.column()), outcomes(text.comparison(), negated), text.text());
  }

  /** The columns that a condition or an expression reads, which {@code compiler} binds. */
  static Set<Integer> columns(Schema from, Consumer<IntFunction<Column>> compiler) {
    Set<Integer> columns = new HashSet<>();
    compiler.accept(
        column -> {
          columns.add(column);
          return from.column(column);
        });
    return columns;
  }

  private static Criterion combine(Criterion left, Criterion right, boolean either) {
    return either ? new Criterion.Either(left, right) : new Criterion.Both(left, right);
  }

  private static Outcomes outcomes(Comparison comparison, boolean negated) {
    Outcomes plain =
        switch (comparison) {
          case EQUAL -> new Outcomes(false, true, false);
          case NOT_EQUAL -> new Outcomes(true, false, true);
          case LESS -> new Outcomes(true, false, false);
          case LESS_OR_EQUAL -> new Outcomes(true, true, false);
          case GREATER -> new Outcomes(false, false, true);
          case GREATER_OR_EQUAL -> new Outcomes(false, true, true);
        };
    return negated ? plain.opposite() : plain;
  }
}
