package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Size;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/** What {@link Uniform} and {@link Zipf} share: records of a key, a row number and padding. */
interface KeyedRecords extends Generator {
  int FIELD_BYTES = 2 * Integer.BYTES;

  @Param(
      value = "1000",
      doc = "The number of rows at a scale of 1.",
      unit = "rows",
      min = "0",
      max = "100000000")
  @Override
  int rows();

  @Param(
      value = "auto",
      doc = "How many different keys there are to draw from. By default, as many as rows.",
      unit = "keys",
      min = "1",
      max = "1000000000")
  OptionalInt keys();

  @Param(
      value = "0",
      doc = "The smallest key. In zipf it is the commonest.",
      min = "-1000000000",
      max = "1000000000")
  int firstKey();

  @Param(
      value = "32 B",
      doc = "The size of a record, a multiple of 4 bytes. Padding follows the key and id.",
      min = "8 B",
      max = "64 KiB")
  Size width();

  static void checkWidth(Size width) {
    ParameterException.require(width.bytes() % 4 == 0, "width", "must be a multiple of 4 bytes.");
  }

  /** How many keys a relation of {@code size} rows draws from. */
  default int range(int size) {
    return keys().orElse(Math.max(1, size));
  }

  @Override
  default Schema schema() {
    Schema.Builder schema =
        Schema.builder()
            .add("key", ColumnType.INT, Integer.BYTES)
            .add("id", ColumnType.INT, Integer.BYTES);
    if (width().bytes() > FIELD_BYTES) {
      schema.add("padding", ColumnType.TEXT, (int) width().bytes() - FIELD_BYTES);
    }
    return schema.build();
  }

  /** Makes {@code size} records. {@code draw} gives each key, counted from the first key. */
  default Relation records(int size, IntSupplier draw) {
    Schema schema = schema();
    Relation relation = new Relation(schema);
    byte[] record = new byte[schema.width()];
    Arrays.fill(record, (byte) 'x');
    for (int row = 0; row < size; row++) {
      schema.column(0).setInteger(record, 0, firstKey() + draw.getAsInt());
      schema.column(1).setInteger(record, 0, row);
      relation.add(record, 0);
    }
    return relation;
  }
}
