package dbmsim.core.plan;

import com.google.common.collect.Sets;
import dbmsim.core.plan.Criterion.Outcomes;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.Column;
import java.util.Set;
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
    }
    Condition.CompareText text = (Condition.CompareText) condition;
    return new Criterion.CompareText(
        fields.apply(text.column()), outcomes(text.comparison(), negated), text.text());
  }

  /** The columns that a condition reads. */
  static Set<Integer> columns(Condition condition) {
    if (condition instanceof Condition.Not not) {
      return columns(not.operand());
    } else if (condition instanceof Condition.And and) {
      return Sets.union(columns(and.left()), columns(and.right())).immutableCopy();
    } else if (condition instanceof Condition.Or or) {
      return Sets.union(columns(or.left()), columns(or.right())).immutableCopy();
    } else if (condition instanceof Condition.IsNull isNull) {
      return Set.of(isNull.column());
    } else if (condition instanceof Condition.CompareNumber number) {
      return Set.of(number.column());
    }
    return Set.of(((Condition.CompareText) condition).column());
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
