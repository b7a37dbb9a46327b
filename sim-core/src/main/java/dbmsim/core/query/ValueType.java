package dbmsim.core.query;

import com.google.common.math.LongMath;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import java.math.RoundingMode;

/**
 * What an {@link Expression} gives, and how large that can be. The bounds hold for any data, so a
 * field of this type never overflows and arithmetic stays exact.
 */
public sealed interface ValueType {
  /** The most bytes in a value's text. */
  int characters();

  /** Adds a column that holds every value of this type. */
  void addTo(Schema.Builder schema, String name);

  /** UTF-8 text. A date is the text YYYY-MM-DD. */
  record Text(int characters) implements ValueType {
    @Override
    public void addTo(Schema.Builder schema, String name) {
      schema.add(name, ColumnType.TEXT, characters);
    }
  }

  /** A number. */
  sealed interface Numeric extends ValueType {
    /** The same bounds, in digits. */
    Decimal asDecimal();
  }

  /** A whole number whose magnitude is below 2 to the power of {@code bits}, at most 63. */
  record Whole(int bits) implements Numeric {
    @Override
    public int characters() {
      return asDecimal().characters();
    }

    @Override
    public Decimal asDecimal() {
      int digits = bits >= 63 ? 19 : LongMath.log10(1L << bits, RoundingMode.FLOOR) + 1;
      return new Decimal(digits, 0, digits + 1);
    }

    @Override
    public void addTo(Schema.Builder schema, String name) {
      schema.add(name, ColumnType.INT, bits < Integer.SIZE ? Integer.BYTES : Long.BYTES);
    }
  }

  /** A number with at most so many digits before its point, and after it. */
  record Decimal(int whole, int fraction, int characters) implements Numeric {
    public Decimal {
      whole = Math.max(1, whole);
      characters = Math.min(characters, "-".length() + whole + (fraction > 0 ? 1 + fraction : 0));
    }

    /** Any number that can be written in so many characters. */
    public static Decimal within(int characters) {
      return new Decimal(characters, Math.max(0, characters - "0.".length()), characters);
    }

    @Override
    public Decimal asDecimal() {
      return this;
    }

    @Override
    public void addTo(Schema.Builder schema, String name) {
      schema.add(name, ColumnType.DECIMAL, characters);
    }
  }

  static ValueType of(Column column) {
    return switch (column.type()) {
      case TEXT -> new Text(column.width());
      case INT -> new Whole(Byte.SIZE * column.width() - 1);
      case DECIMAL -> Decimal.within(column.width());
    };
  }

  /** The type that holds the values of both. A number beside a text becomes its text. */
  static ValueType common(ValueType a, ValueType b) {
    int characters = Math.max(a.characters(), b.characters());
    if (a instanceof Whole x && b instanceof Whole y) {
      return new Whole(Math.max(x.bits, y.bits));
    } else if (a instanceof Numeric x && b instanceof Numeric y) {
      return new Decimal(
          Math.max(x.asDecimal().whole, y.asDecimal().whole),
          Math.max(x.asDecimal().fraction, y.asDecimal().fraction),
          characters);
    }
    return new Text(characters);
  }
}
