package dbmsim.configs.input.sql;

import com.google.common.base.Ascii;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.impl.ParseException;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.parser.impl.SqlParserImplConstants;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;

/** Parses a query. Views that are created before it become the items of a WITH. */
final class Statement {
  private static final int MOST_CHARACTERS = 20_000;
  private static final int LONGEST_NAME = 1000;

  private final SqlText sql;
  private final List<Token> tokens = new ArrayList<>();

  private Statement(SqlText sql) {
    this.sql = sql;
  }

  static SqlNode parse(SqlText sql) {
    if (sql.text().length() > MOST_CHARACTERS) {
      throw sql.error(
          String.format(
              Locale.ROOT,
              "the query has %,d characters, and the most is %,d.",
              sql.text().length(),
              MOST_CHARACTERS));
    }
    Statement statement = new Statement(sql);
    statement.join(Tokens.of(sql));
    return statement.parse();
  }

  private void join(List<Token> written) {
    Deque<Token> rest = new ArrayDeque<>(written);
    boolean views = false;
    while (takeIf(rest, "CREATE")) {
      add(views ? SqlParserImplConstants.COMMA : SqlParserImplConstants.WITH, rest);
      view(rest);
      views = true;
    }
    Token first = rest.getFirst();
    if (views && takeIf(rest, "WITH")) {
      add(SqlParserImplConstants.COMMA, rest);
    } else if (!Tokens.word(first).matches("SELECT|WITH|VALUES|\\(")) {
      throw sql.error(first, notQuery(first));
    }
    copyUntil(";", rest);
    while (takeIf(rest, ";")) {
      if (rest.size() > 1 && !Tokens.word(rest.getFirst()).equals(";")) {
        throw sql.error(rest.getFirst(), "a second statement begins here. Give one query.");
      }
    }
    tokens.add(rest.getLast());
  }

  private static String notQuery(Token first) {
    String word = Tokens.word(first);
    if (word.matches("ALTER|DELETE|DROP|EXPLAIN|INSERT|MERGE|UPDATE")) {
      return SqlText.unsupported(word) + " Give a SELECT.";
    }
    return "expected SELECT or WITH, but found "
        + describe(first)
        + "."
        + nearestKeyword(first).orElse("");
  }

  /** Turns the rest of {@code CREATE VIEW v AS q;} into {@code v AS (q)}. */
  private void view(Deque<Token> rest) {
    if (takeIf(rest, "OR")) {
      takeIf(rest, "REPLACE");
    }
    if (!takeIf(rest, "VIEW")) {
      throw sql.error(rest.getFirst(), SqlText.unsupported("CREATE, other than CREATE VIEW"));
    }
    copyUntil("AS", rest);
    if (rest.size() > 1) {
      tokens.add(rest.removeFirst());
    }
    add(SqlParserImplConstants.LPAREN, rest);
    copyUntil(";", rest);
    add(SqlParserImplConstants.RPAREN, rest);
    takeIf(rest, ";");
  }

  private void copyUntil(String word, Deque<Token> rest) {
    while (rest.size() > 1 && !Tokens.word(rest.getFirst()).equals(word)) {
      tokens.add(rest.removeFirst());
    }
  }

  private static boolean takeIf(Deque<Token> rest, String word) {
    boolean found = Tokens.word(rest.getFirst()).equals(word);
    if (found) {
      rest.removeFirst();
    }
    return found;
  }

  /** Adds a token that was not written, at the place of the next that was. */
  private void add(int kind, Deque<Token> rest) {
    Token next = rest.getFirst();
    Token token = new Token();
    token.kind = kind;
    token.image = SqlParserImplConstants.tokenImage[kind].replace("\"", "");
    token.beginLine = next.beginLine;
    token.endLine = next.beginLine;
    token.beginColumn = next.beginColumn;
    token.endColumn = next.beginColumn;
    tokens.add(token);
  }

  private SqlNode parse() {
    Iterator<Token> next = tokens.iterator();
    SqlParserImpl parser =
        new SqlParserImpl(
            new SqlParserImplTokenManager(new SimpleCharStream(new StringReader(""))) {
              @Override
              public Token getNextToken() {
                return next.hasNext() ? next.next() : end();
              }
            });
    parser.setOriginalSql(sql.text());
    parser.setQuotedCasing(Casing.UNCHANGED);
    parser.setUnquotedCasing(Casing.UNCHANGED);
    parser.setIdentifierMaxLength(LONGEST_NAME);
    parser.setConformance(Translator.DIALECT);
    try {
      SqlNode query = parser.SqlStmtEof();
      Size.check(sql, query);
      ResultNames.give(query, tokens);
      return query;
    } catch (ParseException e) {
      throw unexpected(e.currentToken == null ? parser.token : e.currentToken);
    } catch (CalciteContextException e) {
      throw Mistakes.of(sql, e, List.of(), List.of());
    }
  }

  private static Token end() {
    Token end = new Token();
    end.kind = SqlParserImplConstants.EOF;
    end.image = "";
    return end;
  }

  /** The error for the token after {@code last}, which is the last one that made sense. */
  private BadInputException unexpected(Token last) {
    int at = Math.min(tokens.indexOf(last) + 1, tokens.size() - 1);
    // The parser takes an operator only if what follows it can be an operand.
    if (at > 0
        && Tokens.word(tokens.get(at)).matches("[-+*/%=<>!|]+|AND|OR|IN|LIKE|BETWEEN|IS")
        && tokens.get(at - 1).image.matches("(?s).*[\\w'\")]")
        && !Tokens.KEYWORDS.contains(Tokens.word(tokens.get(at - 1)))) {
      at++;
    }
    Token found = tokens.get(at);
    return sql.error(found, "did not expect " + describe(found) + " here. " + advice(at));
  }

  private String advice(int at) {
    Token found = tokens.get(at);
    String word = Tokens.word(found);
    String before = Tokens.word(tokens.get(Math.max(0, at - 1)));
    // A misspelt keyword passes for an alias, so the parser stops a token or two later.
    for (int i = at; i >= Math.max(0, at - 2); i--) {
      Optional<String> meant = nearestKeyword(tokens.get(i));
      if (meant.isPresent()) {
        return meant.get().strip();
      }
    }
    if (word.equals("[")) {
      return "Put a name with signs in \"double quotes\".";
    } else if (before.equals("TOP")) {
      return "Write LIMIT at the end, in place of TOP.";
    } else if (word.startsWith(":")) {
      return "Write CAST(value AS type) to change a type.";
    } else if (word.equals(",") || before.equals(",")) {
      return "Is there a comma too many?";
    } else if (Tokens.KEYWORDS.contains(word)) {
      return "Something is missing before it. If it is a name, put it in \"double quotes\".";
    }
    return "Is a value, a comma, a bracket or an operator missing?";
  }

  private static Optional<String> nearestKeyword(Token token) {
    return token.kind == SqlParserImplConstants.IDENTIFIER && token.image.length() > 3
        ? Suggestions.nearest(token.image, Tokens.KEYWORDS)
            .map(keyword -> " Did you mean " + keyword + "?")
        : Optional.empty();
  }

  private static String describe(Token token) {
    return token.kind == SqlParserImplConstants.EOF
        ? "the end"
        : "'" + Ascii.truncate(token.image, 40, "...") + "'";
  }
}
