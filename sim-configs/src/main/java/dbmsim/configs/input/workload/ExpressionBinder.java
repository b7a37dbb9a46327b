package dbmsim.configs.input.workload;

import com.google.common.base.Ascii;
import dbmsim.configs.input.condition.ConditionParser;
import dbmsim.configs.input.condition.Syntax;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.Expression;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Turns the text of a {@code where}, or of a computed column, into a tree on an operand's columns.
 */
final class ExpressionBinder {
  private static final String SCALE = "scale";
  private static final Expression ONE = Expression.number(BigDecimal.ONE);
  private static final Expression ZERO = Expression.number(BigDecimal.ZERO);

  private final Node place;
  private final Operand from;
  private final Schema schema;
  private final Supplier<BigDecimal> scale;
  private final UndeclaredNumbers numbers;

  /** The parts bound so far, with an operand counted each time that it will be worked out. */
  private long parts;

  ExpressionBinder(
      Node place, Operand from, Supplier<BigDecimal> scale, UndeclaredNumbers numbers) {
    this.place = place;
    this.from = from;
    this.scale = scale;
    this.numbers = numbers;
    schema = from.query().schema();
  }

  Condition condition() {
    return condition(parse());
  }

  Expression value() {
    return place.isNull() ? Expression.NULL : value(parse());
  }

  private Syntax parse() {
    return ConditionParser.parse(place.asText(), ConditionParser.Subject.COLUMN, place::error);
  }

  /** Forms such as nullif use an operand twice, so nesting them doubles the work at each level. */
  private void count(long more, Syntax where) {
    parts += more;
    if (parts > Limits.EXPRESSION_GROWTH + place.asText().length()) {
      throw error(
          where.first(),
          "this repeats its operands too often. Work out the inner ones first, in a compute.");
    }
  }

  private Condition condition(Syntax syntax) {
    count(1, syntax);
    if (syntax instanceof Syntax.Bracketed bracketed) {
      return condition(bracketed.inner());
    } else if (syntax instanceof Syntax.And and) {
      return new Condition.And(condition(and.left()), condition(and.right()));
    } else if (syntax instanceof Syntax.Or or) {
      return new Condition.Or(condition(or.left()), condition(or.right()));
    } else if (syntax instanceof Syntax.Not not) {
      return new Condition.Not(condition(not.operand()));
    } else if (syntax instanceof Syntax.IsNull isNull) {
      Expression value = value(isNull.operand());
      return value instanceof Expression.Field field
          ? new Condition.IsNull(field.column())
          : new Condition.HasNoValue(value);
    } else if (syntax instanceof Syntax.Like like) {
      OptionalInt escape = like.escape().stream().mapToInt(sign -> sign.text().charAt(0)).findAny();
      return new Condition.Like(value(like.text()), value(like.pattern()), escape);
    } else if (syntax instanceof Syntax.Compare compare) {
      return compare(value(compare.left()), compare.comparison(), compared(compare));
    }
    return truthOf(syntax);
  }

  /** A number is true unless it is 0. A lone name is more likely half of a comparison. */
  private Condition truthOf(Syntax syntax) {
    Expression value = value(syntax);
    if (!(value.type() instanceof ValueType.Numeric) || value instanceof Expression.Field) {
      throw error(syntax.first(), "this is a value, and not a condition. Compare it with another.");
    }
    return new Condition.Compare(value, Comparison.NOT_EQUAL, ZERO);
  }

  /** What stands after a comparison's sign. Beside a column's name, double quotes hold text. */
  private Expression compared(Syntax.Compare compare) {
    if (!(compare.left() instanceof Token name && name.isName())) {
      return value(compare.right());
    }
    if (!(compare.right() instanceof Token right)) {
      return timesScale(compare.right()).orElseGet(() -> value(compare.right()));
    }
    boolean bare = right.kind() == Token.Kind.WORD;
    if (right.text().isEmpty() || (bare && Ascii.equalsIgnoreCase(right.text(), "null"))) {
      throw error(right, "an empty cell compares with nothing. Use 'is null' or 'is not null'.");
    } else if (bare && keyword(right).isEmpty()) {
      from.heading()
          .find(right.text(), cause -> error(right, cause + " Text goes in 'single quotes'."));
    }
    return right.kind() == Token.Kind.QUOTED ? Expression.text(right.text()) : value(right);
  }

  /** In {@code qty < 10 * scale} the scale is the workload's, even if a column has that name. */
  private Optional<Expression> timesScale(Syntax syntax) {
    return syntax instanceof Syntax.Call call
            && call.name().text().equals("*")
            && call.arguments().get(0) instanceof Token number
            && number.kind() == Token.Kind.NUMBER
            && call.arguments().get(1) instanceof Token word
            && word.kind() == Token.Kind.WORD
            && Ascii.equalsIgnoreCase(word.text(), SCALE)
        ? Optional.of(Expression.number(new BigDecimal(number.text()).multiply(scale.get())))
        : Optional.empty();
  }

  /** A column and a constant make one of the plain comparisons that every machine can do. */
  Condition compare(Expression left, Comparison comparison, Expression right) {
    if (left instanceof Expression.Constant && !(right instanceof Expression.Constant)) {
      return compare(right, comparison.mirrored(), left);
    }
    String constant = right instanceof Expression.Constant given ? given.text().orElse("") : "";
    if (left instanceof Expression.Field field && !constant.isEmpty()) {
      return isNumeric(right)
          ? new Condition.CompareNumber(
              field.column(),
              comparison,
              new BigDecimal(constant),
              numbers.toCompare(from.query(), field.column(), place))
          : new Condition.CompareText(field.column(), comparison, constant);
    }
    Optional<Expression> a = orderedAsNumber(left, right);
    Optional<Expression> b = orderedAsNumber(right, left);
    return a.isPresent() && b.isPresent()
        ? new Condition.Compare(a.get(), comparison, b.get())
        : new Condition.Compare(left, comparison, right);
  }

  /** Text is read as a number beside a number, or if it is a column that holds nothing else. */
  private Optional<Expression> orderedAsNumber(Expression value, Expression other) {
    if (isNumeric(value)) {
      return Optional.of(value);
    } else if (value instanceof Expression.Constant) {
      return Optional.empty();
    } else if (isNumeric(other)) {
      return Optional.of(numberIn(value));
    }
    return value instanceof Expression.Field field && other instanceof Expression.Field
        ? numbers
            .toOrder(from.query(), field.column(), place)
            .map(found -> new Expression.NumberIn(value, found))
        : Optional.empty();
  }

  private Expression value(Syntax syntax) {
    count(1, syntax);
    long before = parts;
    if (syntax instanceof Syntax.Bracketed bracketed) {
      return value(bracketed.inner());
    } else if (syntax instanceof Token token) {
      return switch (token.kind()) {
        case NUMBER -> Expression.number(new BigDecimal(token.text()));
        case TEXT -> Expression.text(token.text());
        default -> keyword(token).orElseGet(() -> column(token));
      };

    } else if (syntax instanceof Syntax.Call call) {
      List<Expression> arguments = call.arguments().stream().map(this::value).toList();
      Functions function = new Functions(this, call.name());
      count(function.repeatsAnArgument() ? parts - before : 0, syntax);
      return function.apply(arguments);
    } else if (syntax instanceof Syntax.Case choice) {
      return Expression.choice(
          condition(choice.when()),
          value(choice.then()),
          choice.otherwise().map(this::value).orElse(Expression.NULL));
    }
    Condition holds = condition(syntax);
    count(parts - before, syntax);
    return Expression.choice(
        holds, ONE, Expression.choice(new Condition.Not(holds), ZERO, Expression.NULL));
  }

  /** The value of a word that stands for one, unless a column has that name. */
  private Optional<Expression> keyword(Token word) {
    if (word.kind() != Token.Kind.WORD || from.heading().has(word.text())) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (Ascii.toLowerCase(word.text())) {
          case "null" -> Expression.NULL;
          case "true" -> ONE;
          case "false" -> ZERO;
          case SCALE -> Expression.number(scale.get());
          default -> null;
        });
  }

  private Expression column(Token name) {
    if (schema.size() == 0) {
      throw error(name, "there are no columns here. Write a text as \"'" + name.text() + "'\".");
    }
    return Expression.field(schema, from.heading().find(name.text(), cause -> error(name, cause)));
  }

  /** A value that {@code function} needs as a number. A text column must hold nothing else. */
  Expression asNumber(Expression value, Token function) {
    if (isNumeric(value)) {
      return value;
    } else if (value instanceof Expression.Field field) {
      String name = "'" + function.text() + "'";
      return new Expression.NumberIn(
          value, numbers.toAdd(name, from.query(), field.column(), place));
    }
    throw error(
        function,
        "'" + function.text() + "' needs numbers, but is given text. Put number() round it.");
  }

  /** The number that a text spells, or NULL. */
  Expression numberIn(Expression value) {
    TextNumbers spelled = TextNumbers.plain(value.type().characters());
    if (value instanceof Expression.Field field) {
      spelled =
          new TextNumbers(numbers.toCompare(from.query(), field.column(), place), spelled.width());
    }
    return isNumeric(value) ? value : new Expression.NumberIn(value, spelled);
  }

  void checkDates(Expression value) {
    if (value instanceof Expression.Field field) {
      numbers.checkDates(from.query(), field.column(), place);
    }
  }

  BadInputException error(Token at, String cause) {
    return place.error(at.at(cause));
  }

  private static boolean isNumeric(Expression value) {
    return value.type() instanceof ValueType.Numeric;
  }
}
