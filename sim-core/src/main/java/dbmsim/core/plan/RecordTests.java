package dbmsim.core.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Compiles conditions into tests on the bytes of records. */
final class RecordTests {
  private RecordTests() {}

  static RecordTest compile(Condition condition, Schema schema) {
    return compile(condition, schema, false);
  }

  private static RecordTest compile(Condition condition, Schema schema, boolean negated) {
    if (condition instanceof Condition.Not not) {
      return compile(not.operand(), schema, !negated);
    } else if (condition instanceof Condition.And and) {
      return combine(
          compile(and.left(), schema, negated), compile(and.right(), schema, negated), negated);
    } else if (condition instanceof Condition.Or or) {
      return combine(
          compile(or.left(), schema, negated), compile(or.right(), schema, negated), !negated);
    } else if (condition instanceof Condition.IsNull isNull) {
      Column field = schema.column(isNull.column());
      return examine(field, (bytes, record) -> field.isNull(bytes, record) != negated);
    } else if (condition instanceof Condition.CompareNumber number) {
      return compareNumber(
          schema.column(number.column()), accepts(number.comparison(), negated), number.number());
    }
    Condition.CompareText text = (Condition.CompareText) condition;
    return compareText(
        schema.column(text.column()),
        accepts(text.comparison(), negated),
        text.text().getBytes(UTF_8));
  }

  private static RecordTest combine(RecordTest left, RecordTest right, boolean either) {
    return (bytes, record, examined) ->
        left.passes(bytes, record, examined) == either
            ? either
            : right.passes(bytes, record, examined);
  }

  private static RecordTest compareNumber(Column field, IntPredicate accepts, BigDecimal number) {
    if (field.type() == ColumnType.INT) {
      return examine(
          field,
          (bytes, record) ->
              !field.isNull(bytes, record)
                  && accepts.test(
                      BigDecimal.valueOf(field.integer(bytes, record)).compareTo(number)));
    }
    return examine(
        field,
        (bytes, record) ->
            Digits.parse(field.text(bytes, record))
                .filter(value -> accepts.test(value.compareTo(number)))
                .isPresent());
  }

  private static RecordTest compareText(Column field, IntPredicate accepts, byte[] text) {
    return examine(
        field,
        (bytes, record) -> {
          byte[] cell = new byte[field.textWidth()];
          int length = field.copyText(bytes, record, cell, 0);
          return length > 0
              && accepts.test(Arrays.compareUnsigned(cell, 0, length, text, 0, text.length));
        });
  }

  private static IntPredicate accepts(Comparison comparison, boolean negated) {
    IntPredicate plain =
        switch (comparison) {
          case EQUAL -> order -> order == 0;
          case NOT_EQUAL -> order -> order != 0;
          case LESS -> order -> order < 0;
          case LESS_OR_EQUAL -> order -> order <= 0;
          case GREATER -> order -> order > 0;
          case GREATER_OR_EQUAL -> order -> order >= 0;
        };
    return negated ? plain.negate() : plain;
  }

  private static RecordTest examine(Column field, FieldTest test) {
    return (bytes, record, examined) -> {
      examined.accept(field);
      return test.passes(bytes, record);
    };
  }

  private interface FieldTest {
    boolean passes(byte[] bytes, int record);
  }
}
