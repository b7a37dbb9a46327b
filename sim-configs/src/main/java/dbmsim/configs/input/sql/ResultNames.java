package dbmsim.configs.input.sql;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.util.SqlBasicVisitor;

/** Names each computed column that has no alias after its own text, such as {@code count(*)}. */
final class ResultNames extends SqlBasicVisitor<Void> {
  private static final int LONGEST = 60;

  private final List<Token> tokens;

  private ResultNames(List<Token> tokens) {
    this.tokens = tokens;
  }

  static void give(SqlNode query, List<Token> tokens) {
    query.accept(new ResultNames(tokens));
  }

  @Override
  public Void visit(SqlCall call) {
    super.visit(call);
    if (call instanceof SqlSelect select) {
      SqlNodeList items = select.getSelectList();
      List<String> texts = texts(items);
      Set<String> taken = new HashSet<>();
      for (int i = 0; i < items.size() && items.size() == texts.size(); i++) {
        SqlNode item = items.get(i);
        if (!(item instanceof SqlIdentifier) && item.getKind() != SqlKind.AS) {
          String name = Names.unused(Ascii.truncate(texts.get(i), LONGEST, "..."), taken);
          SqlParserPos place = item.getParserPosition();
          items.set(
              i, SqlStdOperatorTable.AS.createCall(place, item, new SqlIdentifier(name, place)));
        }
      }
    }
    return null;
  }

  /** The text of each item of a select list. The parser's places leave out their outer brackets. */
  private List<String> texts(SqlNodeList items) {
    SqlParserPos first = items.get(0).getParserPosition();
    int at = 0;
    for (int i = 0; i < tokens.size() && isBefore(tokens.get(i), first); i++) {
      at = Tokens.word(tokens.get(i)).equals("SELECT") ? i + 1 : at;
    }
    if (Tokens.word(tokens.get(at)).matches("DISTINCT|ALL")) {
      at++;
    }
    List<String> texts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int depth = 0; depth > 0 || !endsList(at); at++) {
      Token token = tokens.get(at);
      depth += token.image.equals("(") ? 1 : token.image.equals(")") ? -1 : 0;
      if (depth == 0 && token.image.equals(",")) {
        texts.add(text.toString().strip());
        text.setLength(0);
      } else {
        boolean touches = at > 0 && tokens.get(at - 1).endColumn + 1 == token.beginColumn;
        text.append(touches ? "" : " ").append(token.image);
      }
    }
    texts.add(text.toString().strip());
    return texts;
  }

  private boolean endsList(int at) {
    return Tokens.word(tokens.get(at))
            .matches("FROM|WHERE|GROUP|HAVING|ORDER|LIMIT|OFFSET|FETCH|UNION|INTERSECT|EXCEPT|\\)|")
        && !Tokens.word(tokens.get(Math.max(0, at - 1))).matches("DISTINCT|\\.");
  }

  private static boolean isBefore(Token token, SqlParserPos place) {
    return token.beginLine < place.getLineNum()
        || (token.beginLine == place.getLineNum() && token.beginColumn < place.getColumnNum());
  }
}
