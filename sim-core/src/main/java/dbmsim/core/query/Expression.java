package dbmsim.core.query;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A value that is worked out from one row. Within an expression the empty text is a value like any
 * other. A record has no way to hold it, so there it becomes NULL.
 */
public sealed interface Expression {
  /** The most characters that a computed number may have. Machines keep room for that many. */
  int LONGEST_NUMBER = 1000;

  /** A NULL that may stand for a number or a text. */
  Constant NULL = new Constant(Optional.empty(), new ValueType.Whole(0));

  ValueType type();

  /** A column's value. */
  record Field(int column, ValueType type) implements Expression {}

  /** A value as its text, or NULL. */
  record Constant(Optional<String> text, ValueType type) implements Expression {}

  /** An operation on other values. Make one with {@link Expression#call}. */
  record Call(Operation operation, ImmutableList<Expression> arguments, ValueType type)
      implements Expression {}

  /** One value if a condition is true, else another. Make one with {@link Expression#choice}. */
  record Case(Condition when, Expression then, Expression otherwise, ValueType type)
      implements Expression {}

  /** The number that a text spells. NULL if it spells none, or one too wide for {@code numbers}. */
  record NumberIn(Expression text, TextNumbers numbers) implements Expression {
    @Override
    public ValueType type() {
      return ValueType.Decimal.within(numbers.width());
    }
  }

  static Field field(Schema schema, int column) {
    return new Field(column, ValueType.of(schema.column(column)));
  }

  static Constant text(String text) {
    return new Constant(Optional.of(text), new ValueType.Text(text.getBytes(UTF_8).length));
  }

  static Constant number(BigDecimal number) {
    String text = Digits.text(number);
    BigDecimal plain = new BigDecimal(text);
    int bits = plain.unscaledValue().abs().bitLength();
    return new Constant(
        Optional.of(text),
        plain.scale() == 0 && bits < Long.SIZE
            ? new ValueType.Whole(bits)
            : new ValueType.Decimal(
                plain.precision() - plain.scale(), plain.scale(), text.length()));
  }

  /** The arguments must be as many as the operation takes, and numbers where it takes those. */
  static Call call(Operation operation, List<Expression> arguments) {
    checkArgument(arguments.size() == operation.takes().size(), "%s of %s", operation, arguments);
    for (int i = 0; i < arguments.size(); i++) {
      checkArgument(
          operation.takes().get(i) != Operation.Takes.NUMBER
              || arguments.get(i).type() instanceof ValueType.Numeric,
          "%s is no number",
          arguments.get(i));
    }
    return new Call(
        operation, ImmutableList.copyOf(arguments), ResultTypes.of(operation, arguments));
  }

  static Case choice(Condition when, Expression then, Expression otherwise) {
    return new Case(when, then, otherwise, ResultTypes.either(then, otherwise));
  }
}
