package dbmsim.configs.input.workload;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.workload.WhereTokens.Kind;
import dbmsim.configs.input.workload.WhereTokens.Token;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Parses a selection's condition by recursive descent.
 *
 * <pre>
 * either = both {"or" both}
 * both   = single {"and" single}
 * single = "not" single | "(" either ")" | COLUMN "is" ["not"] "null" | COLUMN SIGN value
 * value  = NUMBER ["*" "scale"] | TEXT
 * </pre>
 */
final class WhereParser {
  private static final int MAX_DEPTH = 64;
  private static final ImmutableMap<String, Comparison> SIGNS =
      ImmutableMap.of(
          "=", Comparison.EQUAL,
          "==", Comparison.EQUAL,
          "!=", Comparison.NOT_EQUAL,
          "<>", Comparison.NOT_EQUAL,
          "<", Comparison.LESS,
          "<=", Comparison.LESS_OR_EQUAL,
          ">", Comparison.GREATER,
          ">=", Comparison.GREATER_OR_EQUAL);

  private final WhereTokens tokens;
  private final Heading heading;
  private final BigDecimal scale;
  private final IntFunction<Spelling> spellings;

  private WhereParser(
      WhereTokens tokens, Heading heading, BigDecimal scale, IntFunction<Spelling> spellings) {
    this.spellings = spellings;
    this.tokens = tokens;
    this.heading = heading;
    this.scale = scale;
  }

  /** Parses {@code text}. {@code errors} adds the condition's own place to a message. */
  static Condition parse(
      String text,
      Heading heading,
      BigDecimal scale,
      IntFunction<Spelling> spellings,
      Function<String, BadInputException> errors) {
    WhereTokens tokens = new WhereTokens(text, errors);
    Condition condition = new WhereParser(tokens, heading, scale, spellings).either(0);
    if (tokens.peek().kind() != Kind.END) {
      throw tokens.expected("'and', 'or' or the end");
    }
    return condition;
  }

  private Condition either(int depth) {
    return chain("or", () -> both(depth), Condition.Or::new);
  }

  private Condition both(int depth) {
    return chain("and", () -> single(depth), Condition.And::new);
  }

  private Condition chain(String word, Supplier<Condition> term, BinaryOperator<Condition> join) {
    List<Condition> terms = new ArrayList<>();
    do {
      terms.add(term.get());
    } while (tokens.takeIf(word));
    return balanced(terms, join);
  }

  /** Keeps the tree shallow, so that a list of thousands of terms overflows no stack. */
  private static Condition balanced(List<Condition> terms, BinaryOperator<Condition> join) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return join.apply(
        balanced(terms.subList(0, half), join), balanced(terms.subList(half, terms.size()), join));
  }

  private Condition single(int depth) {
    if (depth > MAX_DEPTH) {
      throw tokens.error(tokens.peek().position(), "nested more than " + MAX_DEPTH + " deep.");
    } else if (tokens.takeIf("not")) {
      return new Condition.Not(single(depth + 1));
    } else if (tokens.takeIf("(")) {
      Condition inner = either(depth + 1);
      tokens.expect(")");
      return inner;
    }
    int column = column();
    if (tokens.takeIf("is")) {
      boolean negated = tokens.takeIf("not");
      tokens.expect("null");
      Condition isNull = new Condition.IsNull(column);
      return negated ? new Condition.Not(isNull) : isNull;
    }
    return comparison(column);
  }

  private int column() {
    Token name = tokens.peek();
    if (name.kind() != Kind.WORD && name.kind() != Kind.QUOTED_NAME) {
      throw tokens.expected("a column name, bare or in \"double quotes\"");
    }
    tokens.take();
    return heading.find(name.text(), cause -> tokens.error(name.position(), cause));
  }

  private Condition comparison(int column) {
    Comparison comparison = SIGNS.get(tokens.peek().text());
    if (comparison == null || tokens.peek().kind() != Kind.SIGN) {
      throw tokens.expected("one of = != <> < <= > >= or 'is'");
    }
    tokens.take();
    Token value = tokens.peek();
    if (value.kind() == Kind.NUMBER) {
      return new Condition.CompareNumber(column, comparison, number(), spellings.apply(column));
    } else if (tokens.takeIf("null") || (value.kind() != Kind.END && value.text().isEmpty())) {
      throw tokens.error(
          value.position(), "an empty cell compares with nothing. Use 'is null' or 'is not null'.");
    } else if (value.kind() == Kind.TEXT || value.kind() == Kind.QUOTED_NAME) {
      return new Condition.CompareText(column, comparison, tokens.take().text());
    }
    throw tokens.expected("a number, or text in 'single quotes'");
  }

  private BigDecimal number() {
    BigDecimal number = new BigDecimal(tokens.take().text());
    if (!tokens.takeIf("*")) {
      return number;
    }
    tokens.expect("scale");
    return number.multiply(scale);
  }
}
