package dbmsim.configs.input.sql;

import dbmsim.configs.input.yaml.Node;
import dbmsim.core.BadInputException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.impl.Token;

/** A query's text, which gives a mistake its place. */
record SqlText(Node written) {
  String text() {
    return written.asText();
  }

  BadInputException error(String cause) {
    return written.error(cause);
  }

  BadInputException error(int line, int column, String cause) {
    return line < 1 ? error(cause) : error("line " + line + ", column " + column + ": " + cause);
  }

  BadInputException error(Token at, String cause) {
    return error(at.beginLine, at.beginColumn, cause);
  }

  BadInputException error(SqlNode at, String cause) {
    SqlParserPos place = at.getParserPosition();
    return error(place.getLineNum(), place.getColumnNum(), cause);
  }

  BadInputException tooLong() {
    return error("an expression is too long. Split it, or use IN for a list of values.");
  }

  /** The cause for SQL that is right, but beyond what can be run. */
  static String unsupported(String what) {
    return "dbmsim does not support " + what + ".";
  }
}
