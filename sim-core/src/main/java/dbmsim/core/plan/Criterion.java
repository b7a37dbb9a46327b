package dbmsim.core.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A selection's condition, bound to the fields of a record. A machine may apply it as it is, or
 * translate it for a program of its own.
 *
 * <p>It has no NOT: the opposite comparison is used instead. So a comparison with NULL, which SQL
 * calls unknown, can simply count as false.
 */
public sealed interface Criterion extends RecordTest {
  /** Both hold. */
  record Both(Criterion left, Criterion right) implements Criterion {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      return left.passes(bytes, record, meter) && right.passes(bytes, record, meter);
    }
  }

  /** Either holds. */
  record Either(Criterion left, Criterion right) implements Criterion {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      return left.passes(bytes, record, meter) || right.passes(bytes, record, meter);
    }
  }

  /** The field is NULL or, if {@code negated}, is not. */
  record IsNull(Column field, boolean negated) implements Criterion {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      meter.examined(field);
      return field.isNull(bytes, record) != negated;
    }
  }

  /** Whether a value passes that is less than a constant, equal to it, or greater. */
  record Outcomes(boolean less, boolean equal, boolean greater) {
    boolean accepts(int order) {
      return order < 0 ? less : order == 0 ? equal : greater;
    }

    Outcomes opposite() {
      return new Outcomes(!less, !equal, !greater);
    }
  }

  /** Compares numerically. A text that spells no number fails. */
  record CompareNumber(Column field, Outcomes outcomes, BigDecimal number, Spelling spelling)
      implements Criterion {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      meter.examined(field);
      if (field.isNull(bytes, record)) {
        return false;
      }
      Optional<BigDecimal> value =
          field.type() == ColumnType.INT
              ? Optional.of(BigDecimal.valueOf(field.integer(bytes, record)))
              : spelling.parse(field.text(bytes, record));
      return value.isPresent() && outcomes.accepts(value.get().compareTo(number));
    }
  }

  /** Compares the bytes of the field's text. */
  final class CompareText implements Criterion {
    private final Column field;
    private final Outcomes outcomes;
    private final byte[] text;

    CompareText(Column field, Outcomes outcomes, String text) {
      this.field = field;
      this.outcomes = outcomes;
      this.text = text.getBytes(UTF_8);
    }

    public Column field() {
      return field;
    }

    public Outcomes outcomes() {
      return outcomes;
    }

    /** The constant, in UTF-8. */
    public byte[] text() {
      return text.clone();
    }

    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      meter.examined(field);
      byte[] cell = new byte[field.textWidth()];
      int length = field.copyText(bytes, record, cell, 0);
      return length > 0
          && outcomes.accepts(Arrays.compareUnsigned(cell, 0, length, text, 0, text.length));
    }
  }

  /** A test of calculated values, which is more than every machine can do. */
  sealed interface Calculated extends Criterion {}

  /** Compares two values: numerically if both are numbers, else the bytes of their texts. */
  record Compare(Calculation left, Outcomes outcomes, Calculation right, boolean numeric)
      implements Calculated {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      Value a = left.of(bytes, record, meter);
      Value b = a == null ? null : right.of(bytes, record, meter);
      if (a == null || b == null) {
        meter.performed(Meter.Work.COMPARE, 1);
        return false;
      }
      meter.performed(Meter.Work.COMPARE, a.length() + b.length());
      return outcomes.accepts(
          numeric
              ? a.number().compareTo(b.number())
              : Arrays.compareUnsigned(a.text().getBytes(UTF_8), b.text().getBytes(UTF_8)));
    }
  }

  /** The value is NULL or, if {@code negated}, is not. */
  record HasNoValue(Calculation value, boolean negated) implements Calculated {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      meter.performed(Meter.Work.COMPARE, 1);
      return (value.of(bytes, record, meter) == null) != negated;
    }
  }

  /** A text fits a pattern of LIKE or, if {@code negated}, does not. NULL fails either way. */
  record Like(Calculation text, Calculation pattern, OptionalInt escape, boolean negated)
      implements Calculated {
    @Override
    public boolean passes(byte[] bytes, int record, Meter meter) {
      Value a = text.of(bytes, record, meter);
      Value b = a == null ? null : pattern.of(bytes, record, meter);
      if (a == null || b == null) {
        meter.performed(Meter.Work.COMPARE, 1);
        return false;
      }
      return Wildcards.matches(a.text(), b.text(), escape, meter) != negated;
    }
  }
}
