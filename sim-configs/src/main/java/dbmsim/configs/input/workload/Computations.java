package dbmsim.configs.input.workload;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.Suggestions;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Query;
import dbmsim.core.query.TextNumbers;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an aggregate's {@code compute}, such as {@code {n: count, total: sum(qty)}}. */
final class Computations {
  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*(?:\\((.*)\\))?", Pattern.DOTALL);
  private static final Pattern EXPRESSION = Pattern.compile("[-+*/|(]");
  private static final ImmutableList<String> FUNCTIONS =
      Stream.of(AggregateFunction.values()).map(Scalars::nameOf).collect(toImmutableList());

  private Computations() {}

  static Computation parse(
      Node.Entry entry, Heading heading, Query from, UndeclaredNumbers undeclared) {
    Node node = entry.value();
    Matcher call = CALL.matcher(node.asText().strip());
    if (!call.matches()) {
      throw node.error(
          "expected count or a call such as sum(qty), but found " + node.summary() + ".");
    }
    String name = Ascii.toLowerCase(call.group(1));
    if (!FUNCTIONS.contains(name)) {
      throw node.error(
          "no function is called '" + name + "'. " + Suggestions.hint(name, FUNCTIONS));
    }
    AggregateFunction function = AggregateFunction.values()[FUNCTIONS.indexOf(name)];
    String argument = Strings.nullToEmpty(call.group(2)).strip();
    if (argument.isEmpty() || argument.equals("*")) {
      if (function != AggregateFunction.COUNT) {
        throw node.error(name + " needs a column, as in " + name + "(qty).");
      }
      return new Computation(entry.name(), function, OptionalInt.empty());
    }
    String advice =
        EXPRESSION.matcher(argument).find()
            ? " An expression needs a 'compute' operator first."
            : "";
    int column = heading.find(unquote(argument), cause -> node.error(cause + advice));
    Optional<TextNumbers> numbers =
        from.schema().column(column).type().isNumeric()
            ? Optional.empty()
            : switch (function) {
              case COUNT, SINGLE -> Optional.empty();
              case MIN, MAX -> undeclared.toOrder(from, column, node);
              case SUM, AVG -> Optional.of(undeclared.toAdd(name, from, column, node));
            };
    return new Computation(entry.name(), function, OptionalInt.of(column), numbers);
  }

  /** Double quotes are allowed around a name, as in a condition. */
  static String unquote(String name) {
    return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
        : name;
  }
}
