package dbmsim.core.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Compiles conditions into tests on the bytes of records. */
final class RecordTests {
  private RecordTests() {}

  static RecordTest compile(Condition condition, IntFunction<Column> fields) {
    return compile(condition, fields, false);
  }

  private static RecordTest compile(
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
      Column field = fields.apply(isNull.column());
      return examine(field, (bytes, record) -> field.isNull(bytes, record) != negated);
    } else if (condition instanceof Condition.CompareNumber number) {
      return compareNumber(
          fields.apply(number.column()),
          accepts(number.comparison(), negated),
          number.number(),
          number.spelling());
    }
    Condition.CompareText text = (Condition.CompareText) condition;
    return compareText(
        fields.apply(text.column()),
        accepts(text.comparison(), negated),
        text.text().getBytes(UTF_8));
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

  private static RecordTest combine(RecordTest left, RecordTest right, boolean either) {
    return (bytes, record, examined) ->
        left.passes(bytes, record, examined) == either
            ? either
            : right.passes(bytes, record, examined);
  }

  private static RecordTest compareNumber(
      Column field, IntPredicate accepts, BigDecimal number, Spelling spelling) {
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
            spelling
                .parse(field.text(bytes, record))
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
