package dbmsim.configs.input.generate;

import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Size;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/** The records that {@link Uniform} and {@link Zipf} share: a key, a row number and padding. */
final class KeyedRecords {
  private static final int FIELD_BYTES = 2 * Integer.BYTES;

  private KeyedRecords() {}

  static void checkWidth(Size width) {
    ParameterException.require(width.bytes() % 4 == 0, "width", "must be a multiple of 4 bytes.");
  }

  static int keys(OptionalInt keys, int rows) {
    return keys.orElse(Math.max(1, rows));
  }

  static Schema schema(Size width) {
    Schema.Builder schema =
        Schema.builder()
            .add("key", ColumnType.INT, Integer.BYTES)
            .add("id", ColumnType.INT, Integer.BYTES);
    if (width.bytes() > FIELD_BYTES) {
      schema.add("padding", ColumnType.TEXT, (int) width.bytes() - FIELD_BYTES);
    }
    return schema.build();
  }

  static Relation generate(Schema schema, int rows, IntSupplier nextKey) {
    Relation relation = new Relation(schema);
    byte[] record = new byte[schema.width()];
    Arrays.fill(record, (byte) 'x');
    for (int row = 0; row < rows; row++) {
      schema.column(0).setInteger(record, 0, nextKey.getAsInt());
      schema.column(1).setInteger(record, 0, row);
      relation.add(record, 0);
    }
    return relation;
  }
}
