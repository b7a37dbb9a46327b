package dbmsim.configs.input.sql;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImplConstants;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.parser.impl.TokenMgrError;

/**
 * Splits SQL into tokens, and decides which words are keywords. The standard reserves hundreds,
 * among them {@code value}, {@code year} and {@code date}, which files use as names. Here a word is
 * a keyword only if the SQL that we run needs it, and only where it does.
 */
final class Tokens {
  private static final int MOST_BRACKETS = 32;
  private static final int LARGEST_EXPONENT = 300;

  static final ImmutableSet<String> KEYWORDS =
      words(
          "ALL AND ANY AS ASC BETWEEN BY CASE CROSS DESC DISTINCT ELSE END ESCAPE EXCEPT EXISTS"
              + " FALSE FETCH FROM FULL GROUP HAVING IN INNER INTERSECT IS JOIN LEFT LIKE LIMIT"
              + " NATURAL NOT NULL NULLS OFFSET ON OR ORDER OUTER RIGHT SELECT SOME THEN TRUE UNION"
              + " USING VALUES WHEN WHERE WITH");

  /** Functions with a grammar of their own. */
  private static final ImmutableSet<String> BEFORE_BRACKET =
      words("CAST EXTRACT FILTER POSITION SUBSTRING TRIM");

  private static final ImmutableSet<String> BEFORE_TEXT =
      words("DATE DECIMAL INTERVAL TIME TIMESTAMP");

  /** What follows each of these words is a keyword. */
  private static final ImmutableSet<String> INTRODUCERS = words("FETCH NULLS");

  private static final ImmutableMap<String, String> UNSUPPORTED =
      ImmutableMap.<String, String>builder()
          .put("OVER", "window functions (OVER)")
          .put("WINDOW", "window functions (WINDOW)")
          .put("QUALIFY", "window functions (QUALIFY)")
          .put("RECURSIVE", "WITH RECURSIVE")
          .put("WITHIN", "WITHIN GROUP")
          .put("SIMILAR", "SIMILAR TO")
          .put("GROUPING", "GROUPING SETS")
          .putAll(
              Maps.asMap(
                  words(
                      "APPLY ASOF COLLATE CUBE GLOB ILIKE LATERAL MATCH_RECOGNIZE MINUS PIVOT"
                          + " REGEXP RLIKE ROLLUP TABLESAMPLE UNNEST UNPIVOT"),
                  word -> word))
          .buildOrThrow();

  private final SqlText sql;
  private final List<Token> tokens = new ArrayList<>();

  /** For each open bracket, the word before it. */
  private final Deque<String> brackets = new ArrayDeque<>();

  private Tokens(SqlText sql) {
    this.sql = sql;
  }

  /** The tokens, of which the last marks the end. */
  static List<Token> of(SqlText sql) {
    Tokens reader = new Tokens(sql);
    reader.split();
    for (int i = 0; i < reader.tokens.size() - 1; i++) {
      reader.classify(i);
    }
    return reader.tokens;
  }

  static ImmutableSet<String> words(String list) {
    return ImmutableSet.copyOf(Splitter.on(' ').split(list));
  }

  /** A token's text in upper case. Quotes are part of it, so no quoted name passes for a word. */
  static String word(Token token) {
    return Ascii.toUpperCase(token.image);
  }

  private void split() {
    SimpleCharStream characters = new SimpleCharStream(new StringReader(sql.text()));
    SqlParserImplTokenManager lexer =
        new SqlParserImplTokenManager(characters, SqlParserImplConstants.DQID);
    try {
      do {
        tokens.add(lexer.getNextToken());
      } while (tokens.get(tokens.size() - 1).kind != SqlParserImplConstants.EOF);
    } catch (TokenMgrError e) {
      throw sql.error(
          characters.getBeginLine(),
          characters.getBeginColumn(),
          "this cannot be read as SQL. Is a comment left open? A name with signs goes in \"double"
              + " quotes\".");
    }
  }

  private void classify(int i) {
    Token token = tokens.get(i);
    String word = word(token);
    if (word.equals("(")) {
      brackets.push(wordAt(i - 1));
      if (brackets.size() > MOST_BRACKETS) {
        throw sql.error(token, "brackets are nested more than " + MOST_BRACKETS + " deep.");
      }
    } else if (word.equals(")")) {
      brackets.poll();
    } else if (word.equals("'") || word.equals("\"")) {
      throw sql.error(token, "this quote is never closed.");
    } else if (word.equals("=") && wordAt(i + 1).equals("=")) {
      throw sql.error(token, "did not expect '=='. Write = to compare.");
    } else if (token.kind == SqlParserImplConstants.APPROX_NUMERIC_LITERAL) {
      makeExact(token);
    } else if (word.matches("[A-Z_][A-Z_0-9]*") && !isKeyword(i)) {
      token.kind = SqlParserImplConstants.IDENTIFIER;
    }
  }

  private boolean isKeyword(int i) {
    String word = wordAt(i);
    String before = wordAt(i - 1);
    String after = wordAt(i + 1);
    if (before.equals(".") || after.equals(".")) {
      return false;
    } else if (UNSUPPORTED.containsKey(word)) {
      throw sql.error(
          tokens.get(i),
          SqlText.unsupported(UNSUPPORTED.get(word))
              + " If this is a name, put it in \"double quotes\".");
    } else if (after.equals("(") && (word.equals("LEFT") || word.equals("RIGHT"))) {
      return false;
    }
    return KEYWORDS.contains(word)
        || INTRODUCERS.contains(before)
        || (BEFORE_BRACKET.contains(word) && after.equals("("))
        || (BEFORE_TEXT.contains(word) && after.matches("(?s)['\\d].*"))
        || belongsToPhrase(i);
  }

  /** Whether a word is one of those that only a certain phrase has, such as DAY in an interval. */
  private boolean belongsToPhrase(int i) {
    String word = wordAt(i);
    String before = wordAt(i - 1);
    String call = String.valueOf(brackets.peek());
    return switch (word) {
      case "ROW", "ROWS" -> before.matches("\\d+|FIRST|NEXT");
      case "ONLY" -> before.matches("ROWS?");
      case "FOR" -> call.equals("SUBSTRING");
      case "BOTH", "LEADING", "TRAILING" -> call.equals("TRIM") && before.equals("(");
      case "PRECISION" -> before.equals("DOUBLE");
      case "VARYING" -> before.startsWith("CHAR");
      default ->
          (call.equals("EXTRACT") && before.equals("("))
              || (call.equals("CAST") && before.equals("AS"))
              || (wordAt(i - 2).equals("INTERVAL") && before.matches("['\\d].*"));
    };
  }

  /** Every number is exact, so 1e3 is 1000.0. */
  private void makeExact(Token token) {
    String exponent = token.image.replaceFirst(".*[eE][+-]?", "");
    if (exponent.length() > 3 || Integer.parseInt(exponent) > LARGEST_EXPONENT) {
      throw sql.error(token, "an exponent is at most " + LARGEST_EXPONENT + ".");
    }
    BigDecimal number = new BigDecimal(token.image);
    token.image = number.setScale(Math.max(1, number.scale())).toPlainString();
    token.kind = SqlParserImplConstants.DECIMAL_NUMERIC_LITERAL;
  }

  private String wordAt(int i) {
    return i < 0 ? "" : word(tokens.get(i));
  }
}
