package dbmsim.configs.input.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.DateString;

/** Writes Calcite's expressions in the language of a workload's {@code where} and compute. */
final class Formula {
  /** Some calls write an argument twice, so nesting them doubles the text. */
  private static final int LONGEST = 100_000;

  private static final long DAY_MILLISECONDS = 86_400_000;

  /** How tightly a text holds together, from the loosest. */
  private enum Binding {
    OR,
    AND,
    NOT,
    COMPARISON,
    CONCATENATION,
    SUM,
    PRODUCT,
    ATOM
  }

  private record Text(String text, Binding binding) {
    static Text atom(String text) {
      return new Text(text, Binding.ATOM);
    }

    /** The text, in brackets if it holds together less than this. */
    String within(Binding least) {
      return binding.compareTo(least) < 0 ? "(" + text + ")" : text;
    }
  }

  private final SqlText sql;
  private final IntFunction<String> names;

  /** A writer for expressions whose columns have these names. */
  Formula(SqlText sql, IntFunction<String> names) {
    this.sql = sql;
    this.names = names;
  }

  String value(RexNode expression) {
    return write(expression).text;
  }

  String condition(RexNode expression) {
    return test(expression).text;
  }

  /** An expression without the casts that change nothing. Numbers and dates need none. */
  static RexNode bare(RexNode expression) {
    if (expression.isA(SqlKind.CAST)) {
      RexNode operand = ((RexCall) expression).getOperands().get(0);
      RelDataType from = operand.getType();
      RelDataType to = expression.getType();
      if (from.getFamily() == to.getFamily()
          || from.getSqlTypeName() == SqlTypeName.NULL
          || (SqlTypeUtil.isDate(from) && SqlTypeUtil.isCharacter(to))
          || (SqlTypeUtil.isBoolean(from) && SqlTypeUtil.isNumeric(to))) {
        return bare(operand);
      }
    }
    return expression;
  }

  /** Truth is stored as 1 or 0. */
  private Text test(RexNode expression) {
    Text text = write(expression);
    return text.binding.compareTo(Binding.COMPARISON) <= 0
        ? text
        : new Text(text.text + " = 1", Binding.COMPARISON);
  }

  private Text write(RexNode written) {
    RexNode expression = bare(written);
    if (expression instanceof RexInputRef ref) {
      return Text.atom(Names.quoted(names.apply(ref.getIndex())));
    } else if (expression instanceof RexLiteral literal) {
      return literal(literal);
    } else if (expression instanceof RexCall call) {
      Text text = logic(call).orElseGet(() -> calculation(call));
      if (text.text.length() > LONGEST) {
        throw sql.tooLong();
      }
      return text;
    }
    throw sql.error(SqlText.unsupported("the expression " + expression));
  }

  private Text literal(RexLiteral literal) {
    if (literal.isNull()) {
      return Text.atom("null");
    }
    return switch (literal.getTypeName()) {
      case BOOLEAN -> Text.atom(literal.isAlwaysTrue() ? "1" : "0");
      case CHAR -> quote(requireNonNull(literal.getValueAs(String.class)));
      case DATE -> quote(String.valueOf(literal.getValueAs(DateString.class)));
      case DECIMAL -> {
        BigDecimal number = requireNonNull(literal.getValueAs(BigDecimal.class));
        yield Text.atom(Digits.text(number));
      }
      default ->
          throw sql.error(
              SqlText.unsupported("an interval, other than added to or taken from a date"));
    };
  }

  private static Text quote(String text) {
    return Text.atom("'" + text.replace("'", "''") + "'");
  }

  private Optional<Text> logic(RexCall call) {
    List<RexNode> operands = call.getOperands();
    return Optional.ofNullable(
        switch (call.getKind()) {
          case AND -> chain(operands, " and ", Binding.AND);
          case OR -> list(operands).orElseGet(() -> chain(operands, " or ", Binding.OR));
          case NOT -> new Text("not " + test(operands.get(0)).within(Binding.ATOM), Binding.NOT);
          case EQUALS,
              NOT_EQUALS,
              LESS_THAN,
              LESS_THAN_OR_EQUAL,
              GREATER_THAN,
              GREATER_THAN_OR_EQUAL ->
              comparison(operands, call.getKind().sql);
          case IS_NULL -> postfix(operands.get(0), " is null");
          case IS_NOT_NULL -> postfix(operands.get(0), " is not null");
          case IS_TRUE -> definite(condition(operands.get(0)), true);
          case IS_NOT_TRUE -> definite(condition(operands.get(0)), false);
          case IS_FALSE -> definite("not (" + condition(operands.get(0)) + ")", true);
          case IS_NOT_FALSE -> definite("not (" + condition(operands.get(0)) + ")", false);
          case IS_NOT_DISTINCT_FROM -> definite(same(operands), true);
          case IS_DISTINCT_FROM -> definite(same(operands), false);
          case LIKE -> like(call);
          case SEARCH -> test(RexUtil.expandSearch(new RexBuilder(new Types()), null, call));
          default -> null;
        });
  }

  private Text chain(List<RexNode> terms, String word, Binding binding) {
    return new Text(
        terms.stream().map(term -> test(term).within(binding)).collect(joining(word)), binding);
  }

  /** Writes equalities of one value with constants as the IN that they came from. */
  private Optional<Text> list(List<RexNode> terms) {
    Set<String> subjects = new HashSet<>();
    List<String> constants = new ArrayList<>();
    for (RexNode term : terms) {
      if (!term.isA(SqlKind.EQUALS)
          || !(bare(((RexCall) term).getOperands().get(1)) instanceof RexLiteral constant)) {
        return Optional.empty();
      }
      subjects.add(operand(((RexCall) term).getOperands().get(0)));
      constants.add(value(constant));
    }
    return subjects.size() == 1
        ? Optional.of(
            new Text(
                Iterables.getOnlyElement(subjects) + " in (" + String.join(", ", constants) + ")",
                Binding.COMPARISON))
        : Optional.empty();
  }

  private Text comparison(List<RexNode> sides, String sign) {
    String right = operand(sides.get(1));
    // Beside a column, a lone word in double quotes would be text, and NULL or '' a mistake.
    boolean quoted = right.matches("(?s)\".*\"|null|''");
    return postfix(sides.get(0), " " + sign + " " + (quoted ? "(" + right + ")" : right));
  }

  private String same(List<RexNode> sides) {
    return "%s or %s is null and %s is null"
        .formatted(comparison(sides, "=").text, operand(sides.get(0)), operand(sides.get(1)));
  }

  private Text like(RexCall call) {
    List<RexNode> operands = call.getOperands();
    String not = ((SqlLikeOperator) call.getOperator()).isNegated() ? " not" : "";
    String escape = operands.size() > 2 ? " escape " + operand(operands.get(2)) : "";
    return postfix(
        operands.get(0), not + " like " + write(operands.get(1)).within(Binding.ATOM) + escape);
  }

  private Text postfix(RexNode value, String rest) {
    return new Text(operand(value) + rest, Binding.COMPARISON);
  }

  private String operand(RexNode value) {
    return write(value).within(Binding.CONCATENATION);
  }

  /** Whether a condition is true, or whether it is not, which is never unknown. */
  private static Text definite(String condition, boolean wanted) {
    return new Text(
        "case when " + condition + " then 1 else 0 end = " + (wanted ? 1 : 0), Binding.COMPARISON);
  }

  private Text calculation(RexCall call) {
    List<RexNode> operands = call.getOperands();
    SqlOperator operator = call.getOperator();
    if (operator instanceof Functions.Scalar function) {
      return Text.atom(function.write(Lists.transform(operands, this::value)));
    } else if (operator.equals(Functions.REMAINDER)) {
      return call("mod", operands);
    } else if (operator.equals(Functions.DIVIDE)) {
      return SqlTypeUtil.isIntType(call.getType())
          ? call("div", operands)
          : infix(operands, " / ", Binding.PRODUCT);
    } else if (operator.equals(SqlStdOperatorTable.CONCAT)) {
      return infix(operands, " || ", Binding.CONCATENATION);
    }
    return switch (call.getKind()) {
      case PLUS, MINUS ->
          SqlTypeUtil.isNumeric(call.getType())
              ? infix(operands, " " + operator.getName() + " ", Binding.SUM)
              : shiftedDate(call);
      case TIMES -> infix(operands, " * ", Binding.PRODUCT);
      case PLUS_PREFIX -> write(operands.get(0));
      case MINUS_PREFIX ->
          new Text("0 - " + write(operands.get(0)).within(Binding.ATOM), Binding.SUM);
      case CASE -> choice(operands);
      case CAST -> conversion(call);
      case TRIM -> trimmed(operands);
      case COALESCE -> call("coalesce", operands);
      default -> throw sql.error(SqlText.unsupported(operator.getName() + " there"));
    };
  }

  private Text call(String name, List<RexNode> operands) {
    return Text.atom(Functions.call(name, Lists.transform(operands, this::value)));
  }

  private Text infix(List<RexNode> operands, String sign, Binding binding) {
    Text left = write(operands.get(0));
    // Systems differ on how || binds, so only a like operator on the left goes without brackets.
    Binding tighter = binding == Binding.SUM ? Binding.PRODUCT : Binding.ATOM;
    String first = left.binding == binding ? left.text : left.within(tighter);
    return new Text(first + sign + write(operands.get(1)).within(tighter), binding);
  }

  private Text shiftedDate(RexCall call) {
    int date = SqlTypeUtil.isInterval(call.getOperands().get(0).getType()) ? 1 : 0;
    if (!(bare(call.getOperands().get(1 - date)) instanceof RexLiteral interval)
        || !SqlTypeUtil.isInterval(interval.getType())
        || SqlTypeUtil.isInterval(call.getType())) {
      throw sql.error(
          SqlText.unsupported("this arithmetic on dates")
              + " Use add_days, add_months or days_between.");
    }
    boolean months = interval.getTypeName().isYearMonth();
    long amount = requireNonNull(interval.getValueAs(Long.class)) / (months ? 1 : DAY_MILLISECONDS);
    return Text.atom(
        Functions.call(
            months ? "add_months" : "add_days",
            List.of(
                value(call.getOperands().get(date)),
                Long.toString(call.isA(SqlKind.MINUS) ? -amount : amount))));
  }

  private Text choice(List<RexNode> operands) {
    StringBuilder text = new StringBuilder("case");
    for (int i = 0; i + 1 < operands.size(); i += 2) {
      text.append(" when ").append(condition(operands.get(i)));
      text.append(" then ").append(value(operands.get(i + 1)));
    }
    return Text.atom(text + " else " + value(operands.get(operands.size() - 1)) + " end");
  }

  private Text conversion(RexCall cast) {
    RelDataType to = cast.getType();
    if (SqlTypeUtil.isCharacter(to)) {
      return call("text", cast.getOperands());
    } else if (SqlTypeUtil.isCharacter(cast.getOperands().get(0).getType())
        && (SqlTypeUtil.isNumeric(to) || SqlTypeUtil.isDate(to))) {
      return call(SqlTypeUtil.isDate(to) ? "date" : "number", cast.getOperands());
    }
    throw sql.error(
        "a value of type %s stands where one of type %s is needed."
            .formatted(cast.getOperands().get(0).getType().getSqlTypeName(), to.getSqlTypeName()));
  }

  private Text trimmed(List<RexNode> operands) {
    SqlTrimFunction.Flag ends =
        requireNonNull(((RexLiteral) operands.get(0)).getValueAs(SqlTrimFunction.Flag.class));
    String characters = value(operands.get(1));
    String text = value(operands.get(2));
    if (ends.getLeft() > 0) {
      text = Functions.call("ltrim", List.of(text, characters));
    }
    return Text.atom(
        ends.getRight() > 0 ? Functions.call("rtrim", List.of(text, characters)) : text);
  }
}
