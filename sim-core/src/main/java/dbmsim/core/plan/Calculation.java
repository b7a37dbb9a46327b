package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.Operation;
import dbmsim.core.query.TextNumbers;
import dbmsim.core.query.ValueType;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expression, bound to the fields of a record. A machine may apply it as it is, or translate it
 * for a program of its own.
 */
public sealed interface Calculation {
  ValueType type();

  /** Its value for a record; null stands for NULL. */
  @Nullable Value of(byte[] bytes, int record, Meter meter);

  /** A field of the record. */
  record Field(Column field) implements Calculation {
    @Override
    public ValueType type() {
      return ValueType.of(field);
    }

    @Override
    public @Nullable Value of(byte[] bytes, int record, Meter meter) {
      if (field.isNull(bytes, record)) {
        return null;
      }
      return field.type() == ColumnType.INT
          ? Value.of(field.integer(bytes, record))
          : Value.of(field.text(bytes, record));
    }
  }

  /** A value, or NULL. */
  record Constant(Optional<Value> value, ValueType type) implements Calculation {
    @Override
    public @Nullable Value of(byte[] bytes, int record, Meter meter) {
      return value.orElse(null);
    }
  }

  /** An operation on other values. It stops at the first argument that settles the outcome. */
  record Call(Operation operation, ImmutableList<Calculation> arguments, ValueType type)
      implements Calculation {
    @Override
    public @Nullable Value of(byte[] bytes, int record, Meter meter) {
      if (operation == Operation.COALESCE) {
        Value first = arguments.get(0).of(bytes, record, meter);
        meter.performed(Meter.Work.COMPARE, 1);
        return first != null ? first : arguments.get(1).of(bytes, record, meter);
      }
      Value[] values = new Value[arguments.size()];
      for (int i = 0; i < values.length; i++) {
        Value value = arguments.get(i).of(bytes, record, meter);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return Operations.apply(operation, values, meter);
    }
  }

  /** One value if a test passes, else another. Only that one is worked out. */
  record Case(Criterion when, Calculation then, Calculation otherwise, ValueType type)
      implements Calculation {
    @Override
    public @Nullable Value of(byte[] bytes, int record, Meter meter) {
      return (when.passes(bytes, record, meter) ? then : otherwise).of(bytes, record, meter);
    }
  }

  /** The number that a text spells. NULL if it spells none, or one too wide for {@code numbers}. */
  record NumberIn(Calculation text, TextNumbers numbers) implements Calculation {
    @Override
    public ValueType type() {
      return ValueType.Decimal.within(numbers.width());
    }

    @Override
    public @Nullable Value of(byte[] bytes, int record, Meter meter) {
      Value spelled = text.of(bytes, record, meter);
      if (spelled == null) {
        return null;
      }
      meter.performed(Meter.Work.SCAN, spelled.length());
      return numbers
          .spelling()
          .parse(spelled.text())
          .map(Value::of)
          .filter(number -> number.length() <= numbers.width())
          .orElse(null);
    }
  }
}
