package dbmsim.configs.input.condition;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.condition.Syntax.Token.Kind;
import dbmsim.configs.input.io.Limits;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Parses a condition by recursive descent. {@code ValueParser} reads each {@code value}.
 *
 * <pre>
 * either = both {"or" both}
 * both   = single {"and" single}
 * single = "not" single | of a signal | of a row
 *
 * of a signal = "(" either ")" | NAME SIGN WORD
 * of a row    = value [SIGN value | "is" ["not"] "null" | ["not"] test]
 * test        = "in" "(" value {"," value} ")" | "between" value "and" value
 *             | "like" value ["escape" TEXT]
 * </pre>
 */
public final class ConditionParser {
  /** What the names stand for. */
  public enum Subject {
    /** Words, numbers and quotes are SQL's, and so are the values that can be made of them. */
    COLUMN,
    /**
     * A word is almost anything between spaces, such as {@code key+1} or {@code 0x1f}, since only
     * the signal knows what it means. Within quotes, a backslash escapes the next character.
     */
    SIGNAL
  }

  static final ImmutableMap<String, Comparison> SIGNS =
      ImmutableMap.of(
          "=", Comparison.EQUAL,
          "==", Comparison.EQUAL,
          "!=", Comparison.NOT_EQUAL,
          "<>", Comparison.NOT_EQUAL,
          "<", Comparison.LESS,
          "<=", Comparison.LESS_OR_EQUAL,
          ">", Comparison.GREATER,
          ">=", Comparison.GREATER_OR_EQUAL);

  private final Tokens tokens;
  private final Subject subject;
  private final ValueParser values;
  private int openBrackets;

  private ConditionParser(Tokens tokens, Subject subject) {
    this.tokens = tokens;
    this.subject = subject;
    values = new ValueParser(tokens, this::either);
  }

  /**
   * Parses {@code text}, which of columns may also be a value. {@code errors} adds the text's own
   * place to a message.
   */
  public static Syntax parse(
      String text, Subject subject, Function<String, BadInputException> errors) {
    Tokens tokens = new Tokens(text, subject, errors);
    Syntax condition = new ConditionParser(tokens, subject).either(0);
    tokens.require(tokens.next().kind() == Kind.END, "'and', 'or' or the end");
    return condition;
  }

  static void requireShallow(Tokens tokens, int depth) {
    if (depth > Limits.EXPRESSION_DEPTH) {
      throw tokens.error("nested more than " + Limits.EXPRESSION_DEPTH + " deep.");
    }
  }

  private Syntax either(int depth) {
    return chain("or", () -> both(depth), Syntax.Or::new);
  }

  private Syntax both(int depth) {
    return chain("and", () -> single(depth), Syntax.And::new);
  }

  private Syntax chain(String word, Supplier<Syntax> term, BinaryOperator<Syntax> join) {
    List<Syntax> terms = new ArrayList<>();
    do {
      terms.add(term.get());
    } while (tokens.takeIf(word));
    return balanced(terms, join);
  }

  /** Keeps the tree shallow, so that a list of thousands of terms overflows no stack. */
  private static Syntax balanced(List<Syntax> terms, BinaryOperator<Syntax> join) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return join.apply(
        balanced(terms.subList(0, half), join), balanced(terms.subList(half, terms.size()), join));
  }

  private Syntax single(int depth) {
    requireShallow(tokens, depth);
    if (tokens.takeIf("not")) {
      return new Syntax.Not(single(depth + 1));
    }
    return subject == Subject.SIGNAL ? ofSignal(depth) : ofRow(depth);
  }

  private Syntax ofSignal(int depth) {
    if (tokens.takeIf("(")) {
      openBrackets++;
      Syntax inner = either(depth + 1);
      openBrackets--;
      tokens.expect(")");
      return inner;
    }
    Kind kind = tokens.next().kind();
    tokens.require(
        kind == Kind.WORD || kind == Kind.QUOTED, "a signal name, bare or in \"double quotes\"");
    Token name = tokens.take();
    if (tokens.takeIf("is")) {
      return isNull(name);
    }
    Optional<Comparison> comparison = sign();
    tokens.require(comparison.isPresent(), "one of = != <> < <= > >= or 'is'");
    tokens.take(/* bracketsAreText= */ openBrackets == 0);
    kind = tokens.next().kind();
    tokens.require(kind != Kind.SIGN && kind != Kind.END, "a number, or text in 'single quotes'");
    return new Syntax.Compare(name, comparison.orElseThrow(), tokens.take());
  }

  private Syntax ofRow(int depth) {
    Syntax left = values.value(depth);
    Optional<Comparison> comparison = sign();
    if (comparison.isPresent()) {
      tokens.take();
      return new Syntax.Compare(left, comparison.get(), values.value(depth));
    } else if (tokens.takeIf("is")) {
      return isNull(left);
    } else if (tokens.takeIf("not")) {
      Optional<Syntax> test = test(left, depth);
      tokens.require(test.isPresent(), "'in', 'between' or 'like'");
      return new Syntax.Not(test.orElseThrow());
    }
    return test(left, depth).orElse(left);
  }

  private Optional<Syntax> test(Syntax left, int depth) {
    if (tokens.takeIf("in")) {
      tokens.expect("(");
      ImmutableList.Builder<Syntax> equalities = ImmutableList.builder();
      do {
        Syntax item = new Syntax.Bracketed(values.value(depth + 1));
        equalities.add(new Syntax.Compare(left, Comparison.EQUAL, item));
      } while (tokens.takeIf(","));
      tokens.expect(")");
      return Optional.of(balanced(equalities.build(), Syntax.Or::new));
    } else if (tokens.takeIf("between")) {
      Syntax low = new Syntax.Bracketed(values.value(depth));
      tokens.expect("and");
      Syntax high = new Syntax.Bracketed(values.value(depth));
      return Optional.of(
          new Syntax.And(
              new Syntax.Compare(left, Comparison.GREATER_OR_EQUAL, low),
              new Syntax.Compare(left, Comparison.LESS_OR_EQUAL, high)));
    } else if (tokens.takeIf("like")) {
      Syntax pattern = values.value(depth);
      return Optional.of(new Syntax.Like(left, pattern, escape()));
    }
    return Optional.empty();
  }

  private Optional<Token> escape() {
    if (!tokens.takeIf("escape")) {
      return Optional.empty();
    }
    tokens.require(
        tokens.next().kind() == Kind.TEXT && tokens.next().text().matches("\\p{ASCII}"),
        "one ASCII character in 'single quotes'");
    return Optional.of(tokens.take());
  }

  private Syntax isNull(Syntax operand) {
    boolean negated = tokens.takeIf("not");
    tokens.expect("null");
    Syntax isNull = new Syntax.IsNull(operand);
    return negated ? new Syntax.Not(isNull) : isNull;
  }

  private Optional<Comparison> sign() {
    Token next = tokens.next();
    return Optional.ofNullable(next.kind() == Kind.SIGN ? SIGNS.get(next.text()) : null);
  }
}
