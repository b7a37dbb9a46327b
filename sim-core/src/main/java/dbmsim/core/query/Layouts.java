package dbmsim.core.query;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import java.util.List;
import java.util.stream.IntStream;

/** Works out the schemas of operators' results. */
final class Layouts {
  private Layouts() {}

  /** Starts a schema with some columns of another. */
  static Schema.Builder pick(Schema from, List<Integer> columns) {
    Schema.Builder schema = Schema.builder();
    columns.stream().map(from::column).forEach(column -> schema.add(column.name(), column));
    return schema;
  }

  /** The left names, with types and widths that hold the values of both sides. */
  static Schema common(Schema left, Schema right) {
    Schema.Builder schema = Schema.builder();
    for (int i = 0; i < left.size(); i++) {
      Column a = left.column(i);
      Column b = right.column(i);
      if (a.type() == b.type()) {
        schema.add(a.name(), a.type(), Math.max(a.width(), b.width()));
      } else {
        boolean numeric = a.type().isNumeric() && b.type().isNumeric();
        ColumnType type = numeric ? ColumnType.DECIMAL : ColumnType.TEXT;
        schema.add(a.name(), type, Math.max(a.textWidth(), b.textWidth()));
      }
    }
    return schema.build();
  }

  static ImmutableList<Integer> others(Schema from, List<Integer> columns) {
    return IntStream.range(0, from.size())
        .filter(column -> !columns.contains(column))
        .boxed()
        .collect(toImmutableList());
  }
}
