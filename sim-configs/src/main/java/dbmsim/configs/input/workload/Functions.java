package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableMap.toImmutableMap;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.Suggestions;
import dbmsim.core.plan.Constants;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Expression;
import dbmsim.core.query.Operation;
import dbmsim.core.query.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Binds one call of a function, or one sign between two values, whose token is {@code name}. */
record Functions(ExpressionBinder binder, Token name) {
  private static final ImmutableMap<String, Operation> SIGNS =
      ImmutableMap.of(
          "+", Operation.ADD,
          "-", Operation.SUBTRACT,
          "*", Operation.MULTIPLY,
          "/", Operation.DIVIDE,
          "||", Operation.CONCAT);
  private static final ImmutableMap<String, Operation> NAMED =
      Stream.of(Operation.values())
          .filter(each -> each == Operation.CONCAT || !SIGNS.containsValue(each))
          .collect(toImmutableMap(each -> Ascii.toLowerCase(each.name()), each -> each));
  private static final ImmutableSet<String> DERIVED = ImmutableSet.of("nullif", "number", "trim");
  private static final ImmutableSet<Operation> OF_DATES =
      Sets.immutableEnumSet(
          Operation.DATE,
          Operation.YEAR,
          Operation.MONTH,
          Operation.DAY,
          Operation.ADD_DAYS,
          Operation.ADD_MONTHS,
          Operation.DAYS_BETWEEN);

  boolean repeatsAnArgument() {
    return Ascii.equalsIgnoreCase(name.text(), "nullif")
        || Ascii.equalsIgnoreCase(name.text(), "trim");
  }

  Expression apply(List<Expression> arguments) {
    String word = Ascii.toLowerCase(name.text());
    Expression first = arguments.get(0);
    Expression last = arguments.get(arguments.size() - 1);
    return switch (word) {
      case "nullif" -> {
        requireCount(arguments, 2, 2);
        yield Expression.choice(
            binder.compare(first, Comparison.EQUAL, last), Expression.NULL, first);
      }
      case "number" -> {
        requireCount(arguments, 1, 1);
        Expression number = bounded(binder.numberIn(first));
        yield first instanceof Expression.Constant ? Constants.valueOf(number) : number;
      }
      case "trim" -> {
        Expression left = call(Operation.LTRIM, arguments);
        yield call(Operation.RTRIM, arguments.size() == 1 ? List.of(left) : List.of(left, last));
      }
      case "coalesce", "concat" ->
          arguments.stream().reduce((a, b) -> call(operation(word), List.of(a, b))).orElseThrow();
      default -> call(operation(word), arguments);
    };
  }

  private Operation operation(String word) {
    Operation operation = SIGNS.getOrDefault(word, NAMED.get(word));
    if (operation == null) {
      String hint = Suggestions.hint(word, Sets.union(NAMED.keySet(), DERIVED));
      throw binder.error(name, "no function is called '" + word + "'. " + hint);
    }
    return operation;
  }

  private Expression call(Operation operation, List<Expression> given) {
    int count = operation.takes().size();
    Optional<Expression> usual = usualLastArgument(operation);
    requireCount(given, usual.isPresent() ? count - 1 : count, count);
    List<Expression> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Expression argument = i < given.size() ? given.get(i) : usual.orElseThrow();
      boolean numeric = operation.takes().get(i) == Operation.Takes.NUMBER;
      if (!numeric && OF_DATES.contains(operation)) {
        binder.checkDates(argument);
      }
      arguments.add(numeric ? binder.asNumber(argument, name) : argument);
    }
    return Constants.fold(bounded(Expression.call(operation, arguments)));
  }

  private static Optional<Expression> usualLastArgument(Operation operation) {
    return switch (operation) {
      case ROUND -> Optional.of(Expression.number(BigDecimal.ZERO));
      case SUBSTRING -> Optional.of(Expression.number(new BigDecimal(Operation.LARGEST_COUNT)));
      case LTRIM, RTRIM -> Optional.of(Expression.text(" "));
      default -> Optional.empty();
    };
  }

  private void requireCount(List<Expression> arguments, int least, int most) {
    if (arguments.size() < least || arguments.size() > most) {
      String wanted = (least < most ? least + " or " : "") + Wording.count(most, "argument");
      throw binder.error(
          name, name.text() + " takes " + wanted + ", not " + arguments.size() + ".");
    }
  }

  private <E extends Expression> E bounded(E value) {
    boolean numeric = value.type() instanceof ValueType.Numeric;
    int most = numeric ? Expression.LONGEST_NUMBER : Limits.CSV_CELL_BYTES;
    if (value.type().characters() > most) {
      throw binder.error(
          name,
          String.format(
              Locale.ROOT,
              "this could give %,d characters, and the most is %,d. Shorten what it is given with"
                  + " %s.",
              value.type().characters(),
              most,
              numeric ? "round()" : "substring()"));
    }
    return value;
  }
}
