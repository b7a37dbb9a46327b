package dbmsim.configs.testing;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.SQLException;
import org.sqlite.Collation;
import org.sqlite.Function;

/** The exact arithmetic that SQLite lacks. Grouping and the treatment of NULL remain its own. */
final class SqliteDecimals {
  private SqliteDecimals() {}

  /** Adds the collation {@code decimal}, and {@code decimal_sum(LIST, DIVISOR or NULL)}. */
  static void install(Connection database) throws SQLException {
    Collation.create(
        database,
        "decimal",
        new Collation() {
          @Override
          protected int xCompare(String a, String b) {
            return new BigDecimal(a).compareTo(new BigDecimal(b));
          }
        });
    Function.create(
        database,
        "decimal_sum",
        new Function() {
          @Override
          protected void xFunc() throws SQLException {
            if (value_text(0) == null) {
              result();
              return;
            }
            BigDecimal value =
                Splitter.on(',')
                    .splitToStream(value_text(0))
                    .map(BigDecimal::new)
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            if (value_text(1) != null) {
              value = value.divide(new BigDecimal(value_text(1)), MathContext.DECIMAL64);
            }
            result(value.stripTrailingZeros().toPlainString());
          }
        });
  }
}
