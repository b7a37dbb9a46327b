package dbmsim.configs.input.sql;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.Hashing;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import java.util.BitSet;
import java.util.List;

/** What planning needs to know of a stored relation. */
public record SqlTable(int rows, ImmutableList<Field> fields) {
  /** The types that SQL tells apart. A date is stored as text. */
  public enum Type {
    TEXT,
    INT,
    DECIMAL,
    DATE;

    public ColumnType stored() {
      return this == DATE ? ColumnType.TEXT : ColumnType.valueOf(name());
    }
  }

  /** A column, with the number of different values that it holds. */
  public record Field(String name, Type type, int values, boolean hasNulls) {}

  /** Counts the values of a relation whose columns have these types. */
  public static SqlTable of(Relation relation, List<Type> types) {
    ImmutableList.Builder<Field> fields = ImmutableList.builder();
    for (int i = 0; i < types.size(); i++) {
      fields.add(survey(relation, relation.schema().column(i), types.get(i)));
    }
    return new SqlTable(relation.size(), fields.build());
  }

  /**
   * Counts by the share of a bit map that the values' hashes leave clear (Whang, Vander-Zanden and
   * Taylor, 1990), which needs a few bits a row where a set would need a copy of the column.
   */
  private static Field survey(Relation relation, Column column, Type type) {
    int bits = Math.max(1 << 16, relation.size());
    BitSet seen = new BitSet(bits);
    boolean hasNulls = false;
    for (int row = 0; row < relation.size(); row++) {
      byte[] page = relation.page(row);
      int record = relation.start(row);
      hasNulls |= column.isNull(page, record);
      int hash =
          Hashing.murmur3_32_fixed()
              .hashBytes(page, record + column.offset(), column.usedBytes(page, record))
              .asInt();
      seen.set(Math.floorMod(hash, bits));
    }
    double values = -bits * StrictMath.log(1 - seen.cardinality() / (double) bits);
    return new Field(
        column.name(), type, (int) Math.min(relation.size(), Math.round(values)), hasNulls);
  }
}
