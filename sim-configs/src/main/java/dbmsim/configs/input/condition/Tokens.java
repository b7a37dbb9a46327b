package dbmsim.configs.input.condition;

import com.google.common.base.Ascii;
import dbmsim.configs.input.condition.ConditionParser.Subject;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.condition.Syntax.Token.Kind;
import dbmsim.core.BadInputException;
import java.util.function.Function;

/** A parser's place among the tokens of a text. */
final class Tokens {
  private final Tokenizer tokenizer;
  private final Function<String, BadInputException> errors;
  private Token next;

  Tokens(String text, Subject subject, Function<String, BadInputException> errors) {
    this.errors = errors;
    tokenizer = new Tokenizer(text, subject, errors);
    next = tokenizer.next(/* bracketsAreText= */ false);
  }

  Token next() {
    return next;
  }

  Token take() {
    return take(/* bracketsAreText= */ false);
  }

  /** Takes the next token. See {@link Tokenizer#next} for how the one after it is read. */
  Token take(boolean bracketsAreText) {
    Token taken = next;
    next = tokenizer.next(bracketsAreText);
    return taken;
  }

  /** Whether the next token is this keyword or sign. */
  boolean at(String text) {
    boolean bare = next.kind() == Kind.WORD || next.kind() == Kind.SIGN;
    return bare && Ascii.equalsIgnoreCase(next.text(), text);
  }

  boolean takeIf(String text) {
    boolean found = at(text);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String text) {
    require(takeIf(text), "'" + text + "'");
  }

  void require(boolean found, String wanted) {
    if (!found) {
      throw errors.apply(next.insteadOf(wanted));
    }
  }

  BadInputException error(String cause) {
    return errors.apply(next.at(cause));
  }
}
