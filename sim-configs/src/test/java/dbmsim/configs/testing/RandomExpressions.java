package dbmsim.configs.testing;

import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Operation;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded random expressions and conditions on the columns of a schema, full of edge cases. */
public final class RandomExpressions {
  static final List<String> INTEGERS = List.of("0", "1", "2", "3", "-1", "7", "2147483647", "-40");
  static final List<String> DECIMALS =
      List.of(
          "0",
          "1",
          "2",
          "0.5",
          "-2.5",
          "9.995",
          "0.04",
          "-0.001",
          "100",
          "24710.35",
          "4294967296",
          "9223372036854775807",
          "-99999999999999999999.9999999999",
          "0.3333333333333333");
  static final List<String> TEXTS =
      List.of(
          "a", "ab", "abab", "Ba_", " a ", "é東😀a", "50%", "7", "007", "1e3", "-2.50", "1,234.5");
  static final List<String> DATES =
      List.of(
          "1996-02-29",
          "1995-01-31",
          "2000-12-31",
          "1900-02-28",
          "0001-01-01",
          "9999-12-31",
          "1995-02-29",
          "1995-1-1");
  private static final List<String> PATTERNS =
      List.of(
          "%", "a%", "%a", "%a%b%", "_", "_a%", "%!%", "%!_", "é_%a", "", "%ab", "199_-%", "a!");
  private static final int WIDEST = 120;

  private final Random random;
  private final Schema schema;

  public RandomExpressions(Random random, Schema schema) {
    this.random = random;
    this.schema = schema;
  }

  public Expression value(int depth) {
    Expression value = depth == 0 ? leaf(random.nextBoolean()) : compound(depth);
    return value.type().characters() > WIDEST ? value(depth - 1) : value;
  }

  public Condition condition(int depth) {
    int below = Math.max(0, depth - 1);
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> new Condition.HasNoValue(value(below));
      case 1 ->
          new Condition.Like(
              value(below),
              random.nextInt(5) == 0 ? leaf(false) : Expression.text(pick(PATTERNS)),
              random.nextBoolean() ? OptionalInt.of('!') : OptionalInt.empty());
      case 2, 3 -> new Condition.Compare(number(below), pick(Comparison.values()), number(below));
      case 4 -> new Condition.Compare(value(below), pick(Comparison.values()), leaf(false));
      case 5 -> new Condition.And(condition(below), condition(depth));
      case 6, 7 -> new Condition.Or(condition(below), condition(below));
      default -> new Condition.Not(condition(below));
    };
  }

  private Expression compound(int depth) {
    int kind = random.nextInt(10);
    if (kind == 0) {
      return Expression.choice(condition(depth - 1), value(depth - 1), value(depth - 1));
    } else if (kind == 1) {
      return new Expression.NumberIn(
          value(depth - 1), new TextNumbers(pick(Spelling.values()), 3 + random.nextInt(12)));
    }
    Operation operation =
        kind < 4 ? Operation.values()[random.nextInt(4)] : pick(Operation.values());
    boolean ofDates = operation.compareTo(Operation.DATE) >= 0 && random.nextInt(4) > 0;
    List<Expression> arguments = new ArrayList<>();
    for (Operation.Takes takes : operation.takes()) {
      int below = random.nextInt(depth);
      arguments.add(
          takes == Operation.Takes.NUMBER ? number(below) : ofDates ? date() : text(below));
    }
    return Expression.call(operation, arguments);
  }

  private Expression number(int depth) {
    Expression value = value(depth);
    return value.type() instanceof ValueType.Numeric ? value : leaf(true);
  }

  private Expression text(int depth) {
    return depth == 0 && random.nextInt(4) > 0 ? leaf(false) : value(depth);
  }

  private Expression date() {
    int column = schema.names().indexOf("day");
    return column >= 0 && random.nextBoolean()
        ? Expression.field(schema, column)
        : Expression.text(pick(DATES));
  }

  private Expression leaf(boolean numeric) {
    List<Integer> columns =
        IntStream.range(0, schema.size())
            .filter(column -> schema.column(column).type().isNumeric() == numeric)
            .boxed()
            .toList();
    if (random.nextInt(25) == 0) {
      return numeric ? Expression.NULL : Expression.text("");
    } else if (!columns.isEmpty() && random.nextInt(3) > 0) {
      return Expression.field(schema, pick(columns));
    }
    return numeric
        ? Expression.number(new BigDecimal(pick(random.nextBoolean() ? INTEGERS : DECIMALS)))
        : Expression.text(pick(TEXTS));
  }

  private <T> T pick(T[] choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
