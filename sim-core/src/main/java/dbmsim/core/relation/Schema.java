package dbmsim.core.relation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;

/**
 * The columns of a relation, laid end to end. Every field is a whole number of 32-bit words, so
 * that a processor can move records and read keys without misaligned accesses.
 */
public record Schema(ImmutableList<Column> columns) {
  public static Builder builder() {
    return new Builder();
  }

  /** The bytes in a record. */
  public int width() {
    if (columns.isEmpty()) {
      return 0;
    }
    Column last = columns.get(columns.size() - 1);
    return last.offset() + last.width();
  }

  public int size() {
    return columns.size();
  }

  public Column column(int index) {
    return columns.get(index);
  }

  public ImmutableList<String> names() {
    return columns.stream().map(Column::name).collect(toImmutableList());
  }

  /** Lays out columns in the order added. */
  public static final class Builder {
    private final ImmutableList.Builder<Column> columns = ImmutableList.builder();
    private int offset;

    private Builder() {}

    /** Adds a column with room for {@code bytes}. */
    public Builder add(String name, ColumnType type, int bytes) {
      int width = Math.max(1, (bytes + 3) / 4) * 4;
      columns.add(new Column(name, type, offset, width));
      offset += width;
      return this;
    }

    /** Adds a column of the same type and width as {@code like}. */
    public Builder add(String name, Column like) {
      return add(name, like.type(), like.width());
    }

    public Schema build() {
      return new Schema(columns.build());
    }
  }
}
