package dbmsim.configs.input.condition;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.condition.Expression.Token;
import dbmsim.configs.input.condition.Expression.Token.Kind;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Parses a condition by recursive descent.
 *
 * <pre>
 * either = both {"or" both}
 * both   = single {"and" single}
 * single = "not" single | "(" either ")" | NAME "is" ["not"] "null" | NAME SIGN value
 * value  = NUMBER ["*" "scale"] | TEXT | QUOTED | WORD
 * </pre>
 */
public final class ConditionParser {
  /** What the names stand for. It decides how words are spelled, and leaves the grammar alone. */
  public enum Subject {
    /** Words, numbers and quotes are SQL's. */
    COLUMN,
    /**
     * A word is almost anything between spaces, such as {@code key+1} or {@code 0x1f}, since only
     * the signal knows what it means. Within quotes, a backslash escapes the next character.
     */
    SIGNAL
  }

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

  private final Tokenizer tokens;
  private final Subject subject;
  private final Function<String, BadInputException> errors;
  private Token next;
  private int openBrackets;

  private ConditionParser(
      String text, Subject subject, Function<String, BadInputException> errors) {
    this.subject = subject;
    this.errors = errors;
    tokens = new Tokenizer(text, subject, errors);
    next = tokens.next(/* bracketsAreText= */ false);
  }

  /** Parses {@code text}. {@code errors} adds the condition's own place to a message. */
  public static Expression parse(
      String text, Subject subject, Function<String, BadInputException> errors) {
    ConditionParser parser = new ConditionParser(text, subject, errors);
    Expression condition = parser.either(0);
    parser.require(parser.next.kind() == Kind.END, "'and', 'or' or the end");
    return condition;
  }

  private Expression either(int depth) {
    return chain("or", () -> both(depth), Expression.Or::new);
  }

  private Expression both(int depth) {
    return chain("and", () -> single(depth), Expression.And::new);
  }

  private Expression chain(
      String word, Supplier<Expression> term, BinaryOperator<Expression> join) {
    List<Expression> terms = new ArrayList<>();
    do {
      terms.add(term.get());
    } while (takeIf(word));
    return balanced(terms, join);
  }

  /** Keeps the tree shallow, so that a list of thousands of terms overflows no stack. */
  private static Expression balanced(List<Expression> terms, BinaryOperator<Expression> join) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return join.apply(
        balanced(terms.subList(0, half), join), balanced(terms.subList(half, terms.size()), join));
  }

  private Expression single(int depth) {
    if (depth > MAX_DEPTH) {
      throw errors.apply(next.at("nested more than " + MAX_DEPTH + " deep."));
    } else if (takeIf("not")) {
      return new Expression.Not(single(depth + 1));
    } else if (takeIf("(")) {
      openBrackets++;
      Expression inner = either(depth + 1);
      openBrackets--;
      require(takeIf(")"), "')'");
      return inner;
    }
    require(
        next.kind() == Kind.WORD || next.kind() == Kind.QUOTED,
        "a " + Ascii.toLowerCase(subject.name()) + " name, bare or in \"double quotes\"");
    Token name = take();
    if (takeIf("is")) {
      boolean negated = takeIf("not");
      require(takeIf("null"), "'null'");
      Expression isNull = new Expression.IsNull(name);
      return negated ? new Expression.Not(isNull) : isNull;
    }
    Comparison comparison = SIGNS.get(next.text());
    if (comparison == null || next.kind() != Kind.SIGN) {
      throw errors.apply(next.insteadOf("one of = != <> < <= > >= or 'is'"));
    }
    next = tokens.next(/* bracketsAreText= */ openBrackets == 0);
    return new Expression.Compare(name, comparison, value());
  }

  private Expression value() {
    require(
        next.kind() != Kind.SIGN && next.kind() != Kind.END,
        "a number, or text in 'single quotes'");
    Token value = take();
    if (value.kind() != Kind.NUMBER || !takeIf("*")) {
      return value;
    }
    require(takeIf("scale"), "'scale'");
    return new Expression.Scaled(value);
  }

  private Token take() {
    Token taken = next;
    next = tokens.next(/* bracketsAreText= */ false);
    return taken;
  }

  /** Takes the next token if it is this keyword or sign. */
  private boolean takeIf(String text) {
    boolean bare = next.kind() == Kind.WORD || next.kind() == Kind.SIGN;
    if (!bare || !Ascii.equalsIgnoreCase(next.text(), text)) {
      return false;
    }
    take();
    return true;
  }

  private void require(boolean found, String wanted) {
    if (!found) {
      throw errors.apply(next.insteadOf(wanted));
    }
  }
}
