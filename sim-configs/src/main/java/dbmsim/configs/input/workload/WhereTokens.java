package dbmsim.configs.input.workload;

import com.google.common.base.Ascii;
import dbmsim.core.BadInputException;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, numbers, quoted texts and signs of a condition, read one at a time. */
final class WhereTokens {
  enum Kind {
    /** A keyword or a bare column name. */
    WORD,
    NUMBER,
    /** In single quotes. */
    TEXT,
    /** In double quotes or backticks. */
    QUOTED_NAME,
    SIGN,
    END
  }

  /** A token, with quotes removed, and the index at which it starts. */
  record Token(Kind kind, String text, int position) {}

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?+(?![\\p{L}\\p{N}_.])");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.]+");
  private static final Pattern SIGN = Pattern.compile("<=|>=|<>|!=|==|[=<>()*]");

  private final String source;
  private final Function<String, BadInputException> errors;
  private int position;
  private Token next;

  /** Starts reading. {@code errors} adds the condition's own place to a message. */
  WhereTokens(String source, Function<String, BadInputException> errors) {
    this.source = source;
    this.errors = errors;
    next = scan();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    next = scan();
    return taken;
  }

  /** Takes the next token if it is this keyword or sign. */
  boolean takeIf(String text) {
    boolean found =
        (next.kind == Kind.WORD || next.kind == Kind.SIGN)
            && Ascii.equalsIgnoreCase(next.text, text);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String text) {
    if (!takeIf(text)) {
      throw expected("'" + text + "'");
    }
  }

  BadInputException expected(String wanted) {
    String found = next.kind == Kind.END ? "the end" : "'" + next.text + "'";
    return error(next.position, "expected " + wanted + ", but found " + found + ".");
  }

  BadInputException error(int at, String cause) {
    return errors.apply("at character " + (at + 1) + " of the condition: " + cause);
  }

  private Token scan() {
    while (position < source.length() && Character.isWhitespace(source.charAt(position))) {
      position++;
    }
    if (position == source.length()) {
      return new Token(Kind.END, "", position);
    }
    char first = source.charAt(position);
    if (first == '\'' || first == '"' || first == '`') {
      return quoted(first);
    }
    return match(NUMBER, Kind.NUMBER)
        .or(() -> match(WORD, Kind.WORD))
        .or(() -> match(SIGN, Kind.SIGN))
        .orElseThrow(
            () ->
                error(
                    position,
                    "unexpected '"
                        + Character.toString(source.codePointAt(position))
                        + "'. Put text in 'single quotes', and a column name with spaces or signs"
                        + " in \"double quotes\"."));
  }

  private Optional<Token> match(Pattern pattern, Kind kind) {
    Matcher matcher = pattern.matcher(source).region(position, source.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(new Token(kind, matcher.group(), matcher.start()));
  }

  /** As in SQL, a doubled quote stands for itself. */
  private Token quoted(char quote) {
    int start = position;
    StringBuilder text = new StringBuilder();
    while (true) {
      int end = source.indexOf(quote, position + 1);
      if (end < 0) {
        throw error(start, "this quote is never closed.");
      }
      text.append(source, position + 1, end);
      position = end + 1;
      if (position == source.length() || source.charAt(position) != quote) {
        return new Token(quote == '\'' ? Kind.TEXT : Kind.QUOTED_NAME, text.toString(), start);
      }
      text.append(quote);
    }
  }
}
