package dbmsim.configs.input.condition;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.Comparison;
import java.util.Optional;

/** A condition or a value as it was written, before its names are looked up. */
public sealed interface Syntax {
  /** A token by which an error names its place. */
  default Token first() {
    if (this instanceof Call call) {
      return call.name;
    } else if (this instanceof Case choice) {
      return choice.then.first();
    } else if (this instanceof Bracketed bracketed) {
      return bracketed.inner.first();
    }
    return this instanceof Token token ? token : new Token(Token.Kind.END, "", 0);
  }

  /** Both hold. */
  record And(Syntax left, Syntax right) implements Syntax {}

  /** Either holds. */
  record Or(Syntax left, Syntax right) implements Syntax {}

  /** The negation. */
  record Not(Syntax operand) implements Syntax {}

  /** The operand has no value. */
  record IsNull(Syntax operand) implements Syntax {}

  /** Two operands and the sign between them. */
  record Compare(Syntax left, Comparison comparison, Syntax right) implements Syntax {}

  /** A text and a pattern for it. */
  record Like(Syntax text, Syntax pattern, Optional<Token> escape) implements Syntax {}

  /** A function or a sign, and what it is applied to. */
  record Call(Token name, ImmutableList<Syntax> arguments) implements Syntax {}

  /** One branch of a case. The others are in {@code otherwise}. */
  record Case(Syntax when, Syntax then, Optional<Syntax> otherwise) implements Syntax {}

  /** In brackets, where double quotes always hold a name. */
  record Bracketed(Syntax inner) implements Syntax {}

  /**
   * A piece of the text, without its quotes, and the index at which it starts. Names and values are
   * the tree's leaves.
   */
  record Token(Kind kind, String text, int position) implements Syntax {
    /** What a token looks like. */
    public enum Kind {
      /** A keyword, or a name or value without quotes. */
      WORD,
      NUMBER,
      /** In single quotes. */
      TEXT,
      /** In double quotes or backticks: a name, but text if a lone name is compared with it. */
      QUOTED,
      SIGN,
      END
    }

    public boolean isName() {
      return kind == Kind.WORD || kind == Kind.QUOTED;
    }

    /** An error message that gives this token's place. */
    public String at(String cause) {
      return "at character " + (position + 1) + ": " + cause;
    }

    /** The error message for finding this token in place of what was wanted. */
    String insteadOf(String wanted) {
      String found = kind == Kind.END ? "the end" : "'" + text + "'";
      return at("expected " + wanted + ", but found " + found + ".");
    }
  }
}
