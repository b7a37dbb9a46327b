package dbmsim.core.plan;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import java.util.Arrays;
import java.util.List;

/**
 * Builds one record from another. It removes, reorders, widens and converts columns, and never
 * changes a value's text.
 *
 * @param sources the input field of each column of {@code schema}
 */
public record RecordMap(ImmutableList<Column> sources, Schema schema) {
  public RecordMap {
    checkArgument(sources.size() == schema.size(), "%s does not fit %s", sources, schema);
  }

  /** Lays some fields end to end. */
  public static RecordMap of(List<Column> fields) {
    Schema.Builder schema = Schema.builder();
    fields.forEach(field -> schema.add(field.name(), field));
    return new RecordMap(ImmutableList.copyOf(fields), schema.build());
  }

  /** Writes the new record to the start of {@code out}. */
  public void apply(byte[] bytes, int record, byte[] out) {
    for (int i = 0; i < sources.size(); i++) {
      Column from = sources.get(i);
      Column to = schema.column(i);
      if (from.type() == to.type() && from.width() == to.width()) {
        System.arraycopy(bytes, record + from.offset(), out, to.offset(), to.width());
      } else if (to.type() != ColumnType.INT) {
        int end = from.copyText(bytes, record, out, to.offset());
        Arrays.fill(out, end, to.offset() + to.width(), (byte) 0);
      } else if (from.isNull(bytes, record)) {
        to.setText(out, 0, "");
      } else {
        to.setInteger(out, 0, from.integer(bytes, record));
      }
    }
  }
}
