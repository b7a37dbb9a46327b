package dbmsim.configs.input.sql;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;

/** Puts what Calcite's validator found into the words of our other errors, with a suggestion. */
final class Mistakes {
  private static final Pattern NO_COLUMN = Pattern.compile("Column '(.*?)' not found.*");
  private static final Pattern NO_TABLE = Pattern.compile("(Object|Table) '(.*?)' not found.*");

  private static final Pattern NOT_GROUPED =
      Pattern.compile("Expression '(.*)' is not being grouped");

  private Mistakes() {}

  /** The error, for a query that can see these tables and columns. */
  static BadInputException of(
      SqlText sql,
      CalciteContextException found,
      Collection<String> tables,
      Collection<String> columns) {
    String message = String.valueOf(Throwables.getRootCause(found).getMessage());
    return sql.error(
        found.getPosLine(),
        found.getPosColumn(),
        reword(sql, message.replaceAll("\\s+", " ").strip(), tables, columns));
  }

  private static String reword(
      SqlText sql, String message, Collection<String> tables, Collection<String> columns) {
    Matcher column = NO_COLUMN.matcher(message);
    Matcher table = NO_TABLE.matcher(message);
    if (column.matches()) {
      String name = column.group(1);
      return "no column is called '%s' here. %s".formatted(name, hint(name, columns))
          + (sql.text().contains('"' + name + '"') ? " Text goes in 'single quotes'." : "");
    } else if (table.matches()) {
      String name = table.group(2);
      return "no table is called '%s' here. %s".formatted(name, hint(name, tables));
    }
    Matcher loose = NOT_GROUPED.matcher(message);
    if (loose.matches()) {
      return notGrouped(loose.group(1));
    }
    String plain =
        message
            .replaceAll("(DECIMAL|CHAR)\\([\\d, ]+\\)", "$1")
            .replaceAll("[$]| Supported form.*", "");
    int lowered = plain.matches("[A-Z][a-z].*") ? 1 : 0;
    return Ascii.toLowerCase(plain.substring(0, lowered))
        + plain.substring(lowered).replaceFirst("\\.?$", ".")
        + advice(message);
  }

  static String notGrouped(String column) {
    return "'" + column + "' is not grouped. Add it to GROUP BY, or take an aggregate such as min.";
  }

  private static String hint(String name, Collection<String> known) {
    return known.stream().anyMatch(name::equalsIgnoreCase)
        ? "Is it outside this query's FROM, or hidden by an alias?"
        : Suggestions.hint(name, known);
  }

  private static String advice(String message) {
    if (message.endsWith("is ambiguous")) {
      return " Put its table's name and a dot before it.";
    } else if (message.startsWith("Aggregate expression is illegal in WHERE")) {
      return " Use HAVING.";
    } else if (message.matches("Cannot apply '[-+]' .* type '<DATE>.*")) {
      return " Use INTERVAL '1' DAY, add_days or days_between.";
    } else if (message.startsWith("Duplicate relation name")) {
      return " Give one of them an alias.";
    }
    return message.startsWith("Cannot apply") ? " CAST changes a value's type." : "";
  }
}
