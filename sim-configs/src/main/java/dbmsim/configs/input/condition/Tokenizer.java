package dbmsim.configs.input.condition;

import dbmsim.configs.input.condition.ConditionParser.Subject;
import dbmsim.configs.input.condition.Syntax.Token;
import dbmsim.configs.input.condition.Syntax.Token.Kind;
import dbmsim.core.BadInputException;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a condition into words, numbers, quoted texts and signs, one at a time. */
final class Tokenizer {
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?+(?![\\p{L}\\p{N}_.])");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.]+");
  private static final Pattern SIGN = Pattern.compile("<=|>=|<>|!=|==|\\|\\||[-+*/=<>(),]");
  private static final Pattern SIGNAL_WORD = Pattern.compile("[^\\s\"'=!<>()]+");
  private static final Pattern WITH_BRACKETS = Pattern.compile("[^\\s\"'=!<>]+");

  private final String source;
  private final Subject subject;
  private final Function<String, BadInputException> errors;
  private int position;

  Tokenizer(String source, Subject subject, Function<String, BadInputException> errors) {
    this.source = source;
    this.subject = subject;
    this.errors = errors;
  }

  /**
   * Reads the next token.
   *
   * @param bracketsAreText whether a bracket here cannot be grouping, so that it may be part of a
   *     signal's value
   */
  Token next(boolean bracketsAreText) {
    while (position < source.length() && Character.isWhitespace(source.charAt(position))) {
      position++;
    }
    if (position == source.length()) {
      return new Token(Kind.END, "", position);
    }
    String first = Character.toString(source.codePointAt(position));
    if ((subject == Subject.SIGNAL ? "'\"" : "'\"`").contains(first)) {
      return quoted(first.charAt(0));
    }
    Optional<Token> word =
        subject == Subject.SIGNAL
            ? match(bracketsAreText ? WITH_BRACKETS : SIGNAL_WORD, Kind.WORD)
            : match(NUMBER, Kind.NUMBER).or(() -> match(WORD, Kind.WORD));
    String advice = "Put text in 'single quotes', and a name with signs in \"double quotes\".";
    return word.or(() -> match(SIGN, Kind.SIGN))
        .orElseThrow(() -> error("unexpected '" + first + "'. " + advice));
  }

  private Optional<Token> match(Pattern pattern, Kind kind) {
    Matcher matcher = pattern.matcher(source).region(position, source.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(new Token(kind, matcher.group(), matcher.start()));
  }

  /**
   * As in SQL, a doubled quote stands for itself. A signal's escapes stay in the text, since they
   * may stand for bytes that are no characters.
   */
  private Token quoted(char quote) {
    StringBuilder text = new StringBuilder();
    for (int at = position + 1; at < source.length(); at++) {
      char next = source.charAt(at);
      if (next == quote && !source.startsWith(String.valueOf(quote), ++at)) {
        Token token = new Token(quote == '\'' ? Kind.TEXT : Kind.QUOTED, text.toString(), position);
        position = at;
        return token;
      }
      text.append(next);
      if (next == '\\' && subject == Subject.SIGNAL && ++at < source.length()) {
        text.append(source.charAt(at));
      }
    }
    throw error("this quote is never closed.");
  }

  private BadInputException error(String cause) {
    return errors.apply(new Token(Kind.END, "", position).at(cause));
  }
}
