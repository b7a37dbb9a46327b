package dbmsim.configs.input.condition;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.condition.Syntax.Token.Kind;
import dbmsim.core.query.Comparison;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Parses a value made of columns. Signs become calls that are named by the sign.
 *
 * <pre>
 * value   = sum {"||" sum}
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | NUMBER | TEXT | QUOTED | WORD | "(" either ")"
 *         | WORD "(" either {"," either} ")"
 *         | "case" [either] "when" either "then" either {...} ["else" either] "end"
 * </pre>
 */
final class ValueParser {
  /** The signs between two values, those that bind most loosely first. */
  private static final ImmutableList<List<String>> LEVELS =
      ImmutableList.of(List.of("||"), List.of("+", "-"), List.of("*", "/"));

  private final Tokens tokens;

  /** Parses a condition or a value at a given depth. */
  private final IntFunction<Syntax> either;

  ValueParser(Tokens tokens, IntFunction<Syntax> either) {
    this.tokens = tokens;
    this.either = either;
  }

  Syntax value(int depth) {
    return chain(0, depth);
  }

  private Syntax chain(int level, int depth) {
    if (level == LEVELS.size()) {
      return signed(depth);
    }
    Syntax left = chain(level + 1, depth);
    for (int deeper = depth + 1; LEVELS.get(level).stream().anyMatch(tokens::at); deeper++) {
      Token sign = tokens.take();
      left = new Syntax.Call(sign, ImmutableList.of(left, chain(level + 1, deeper)));
    }
    return left;
  }

  private Syntax signed(int depth) {
    ConditionParser.requireShallow(tokens, depth);
    if (tokens.at("+") || tokens.at("-")) {
      Token sign = tokens.take();
      if (tokens.next().kind() == Kind.NUMBER) {
        return new Token(Kind.NUMBER, sign.text() + tokens.take().text(), sign.position());
      }
      Token zero = new Token(Kind.NUMBER, "0", sign.position());
      return new Syntax.Call(sign, ImmutableList.of(zero, signed(depth + 1)));
    } else if (tokens.takeIf("(")) {
      Syntax inner = either.apply(depth + 1);
      tokens.expect(")");
      return new Syntax.Bracketed(inner);
    }
    Kind kind = tokens.next().kind();
    tokens.require(
        kind != Kind.SIGN && kind != Kind.END, "a column, a number, or text in 'single quotes'");
    boolean isCase = tokens.at("case");
    Token first = tokens.take();
    // A column may be called case.
    if (isCase && !endsValue()) {
      Optional<Syntax> subject =
          tokens.at("when") ? Optional.empty() : Optional.of(either.apply(depth + 1));
      tokens.expect("when");
      return branches(subject, depth + 1);
    }
    return kind == Kind.WORD && tokens.takeIf("(") ? call(first, depth + 1) : first;
  }

  private boolean endsValue() {
    return tokens.next().kind() == Kind.END
        || tokens.at("is")
        || ConditionParser.SIGNS.keySet().stream().anyMatch(tokens::at);
  }

  private Syntax call(Token name, int depth) {
    ImmutableList.Builder<Syntax> arguments = ImmutableList.builder();
    int count = 0;
    do {
      // Some functions take any number of arguments, and nest as deep as that.
      arguments.add(either.apply(depth + count++));
    } while (tokens.takeIf(","));
    tokens.expect(")");
    return new Syntax.Call(name, arguments.build());
  }

  /** What follows a "when", up to and including the "end". */
  private Syntax branches(Optional<Syntax> subject, int depth) {
    Syntax when = either.apply(depth);
    if (subject.isPresent()) {
      when = new Syntax.Compare(subject.get(), Comparison.EQUAL, new Syntax.Bracketed(when));
    }
    tokens.expect("then");
    Syntax then = either.apply(depth);
    if (tokens.takeIf("when")) {
      return new Syntax.Case(when, then, Optional.of(branches(subject, depth + 1)));
    }
    Optional<Syntax> otherwise =
        tokens.takeIf("else") ? Optional.of(either.apply(depth)) : Optional.empty();
    tokens.expect("end");
    return new Syntax.Case(when, then, otherwise);
  }
}
