package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.Query;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A step while it is being planned. Columns that nothing needs are dropped on the way, so this
 * remembers which columns of the query's result the step still holds.
 *
 * @param columns for each field of the step's records, its position in the query's result
 */
record Planned(Step step, ImmutableList<Integer> columns) {
  /** The position of the hidden column that numbers a stored relation's rows. */
  static final int ROW_NUMBER = Integer.MAX_VALUE;

  /** A step that gives all of its query's columns. */
  static Planned whole(Step step) {
    return new Planned(step, all(step.schema()));
  }

  static ImmutableList<Integer> all(Schema schema) {
    return IntStream.range(0, schema.size()).boxed().collect(toImmutableList());
  }

  /** Scans a copy of a relation, in which each row ends with its number. */
  static Planned numbered(Query.Stored stored) {
    Relation rows = stored.relation();
    Schema schema = withInteger(rows.schema(), "row_number");
    Column number = schema.column(schema.size() - 1);
    Relation copy = new Relation(schema);
    rows.forEach(
        (bytes, record) -> {
          int row = copy.addBlank();
          System.arraycopy(bytes, record, copy.page(row), copy.start(row), number.offset());
          number.setInteger(copy.page(row), copy.start(row), row);
        });
    return new Planned(
        new Step.Scan(stored.name(), copy),
        ImmutableList.<Integer>builder().addAll(all(rows.schema())).add(ROW_NUMBER).build());
  }

  /** A schema with a 4-byte int appended. */
  static Schema withInteger(Schema schema, String name) {
    Schema.Builder longer = Schema.builder();
    schema.columns().forEach(column -> longer.add(column.name(), column));
    return longer.add(name, ColumnType.INT, Integer.BYTES).build();
  }

  Schema schema() {
    return step.schema();
  }

  Column field(int column) {
    return schema().column(columns.indexOf(column));
  }

  ImmutableList<Column> fields(List<Integer> wanted) {
    return wanted.stream().map(this::field).collect(toImmutableList());
  }

  /** As an operand in which NULL matches NULL. */
  Step.Operand groupedBy(List<Integer> key) {
    return new Step.Operand(step, new Key(fields(key), true));
  }

  /** As an operand in which NULL matches nothing. */
  Step.Operand joinedOn(List<Integer> key) {
    return new Step.Operand(step, new Key(fields(key), false));
  }

  /** Another step that gives the same columns. */
  Planned then(Step next) {
    return new Planned(next, columns);
  }

  /** Removes the columns that are not wanted, except that a record always keeps one. */
  Planned keeping(Predicate<Integer> wanted) {
    ImmutableList<Integer> kept = columns.stream().filter(wanted).collect(toImmutableList());
    if (kept.isEmpty()) {
      kept =
          ImmutableList.of(
              Collections.min(columns, Comparator.comparingInt(column -> field(column).width())));
    }
    return kept.equals(columns)
        ? this
        : new Planned(new Step.Reshape(step, RecordMap.of(fields(kept))), kept);
  }

  /** Gives calculated values as the columns {@code outputs}. If all are fields, any machine can. */
  Planned computing(List<Calculation> values, Schema layout, List<Integer> outputs) {
    ImmutableList<Column> copied =
        values.stream()
            .filter(Calculation.Field.class::isInstance)
            .map(value -> ((Calculation.Field) value).field())
            .collect(toImmutableList());
    Step next =
        copied.size() == values.size()
            ? new Step.Reshape(step, new RecordMap(copied, layout))
            : new Step.Compute(step, ImmutableList.copyOf(values), layout);
    return new Planned(
        next instanceof Step.Reshape && copied.equals(schema().columns()) ? step : next,
        ImmutableList.copyOf(outputs));
  }

  /** Converts all columns to the types and widths of {@code layout}. */
  Planned convertedTo(Schema layout) {
    ImmutableList<Column> fields = schema().columns();
    boolean fits =
        columns.stream()
            .allMatch(
                i ->
                    fields.get(i).type() == layout.column(i).type()
                        && fields.get(i).width() == layout.column(i).width());
    return fits ? this : then(new Step.Reshape(step, new RecordMap(fields, layout)));
  }
}
