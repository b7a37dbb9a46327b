package dbmsim.configs.input.condition;

import dbmsim.core.query.Comparison;

/** A condition as it was written, before its names are looked up. */
public sealed interface Expression {
  /** Both hold. */
  record And(Expression left, Expression right) implements Expression {}

  /** Either holds. */
  record Or(Expression left, Expression right) implements Expression {}

  /** The negation. */
  record Not(Expression operand) implements Expression {}

  /** The operand has no value. */
  record IsNull(Expression operand) implements Expression {}

  /** Two operands and the sign between them. */
  record Compare(Expression left, Comparison comparison, Expression right) implements Expression {}

  /** A number times the workload's scale. */
  record Scaled(Token number) implements Expression {}

  /**
   * A piece of the text, without its quotes, and the index at which it starts. Names and values are
   * the tree's leaves.
   */
  record Token(Kind kind, String text, int position) implements Expression {
    /** What a token looks like. */
    public enum Kind {
      /** A keyword, or a name or value without quotes. */
      WORD,
      NUMBER,
      /** In single quotes. */
      TEXT,
      /** In double quotes or backticks: a name before a comparison's sign, and text after it. */
      QUOTED,
      SIGN,
      END
    }

    /** An error message that gives this token's place. */
    public String at(String cause) {
      return "at character " + (position + 1) + " of the condition: " + cause;
    }

    /** The error message for finding this token in place of what was wanted. */
    public String insteadOf(String wanted) {
      String found = kind == Kind.END ? "the end" : "'" + text + "'";
      return at("expected " + wanted + ", but found " + found + ".");
    }
  }
}
