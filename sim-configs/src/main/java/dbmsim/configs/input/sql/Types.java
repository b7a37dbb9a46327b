package dbmsim.configs.input.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Calcite's types, set up so that none loses digits or pads a text. They only tell whole numbers,
 * decimals, texts and dates apart: the widths of columns are worked out when the tree is bound.
 */
final class Types extends SqlTypeFactoryImpl {
  private static final int MOST_DIGITS = 2000;

  Types() {
    super(
        new RelDataTypeSystemImpl() {
          @Override
          public int getMaxPrecision(SqlTypeName type) {
            return type == SqlTypeName.DECIMAL ? MOST_DIGITS : super.getMaxPrecision(type);
          }

          @Override
          public int getMaxScale(SqlTypeName type) {
            return type == SqlTypeName.DECIMAL ? MOST_DIGITS / 2 : super.getMaxScale(type);
          }

          @Override
          public boolean shouldConvertRaggedUnionTypesToVarying() {
            return true;
          }

          @Override
          public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
            return types.createTypeWithNullability(decimal(types), argument.isNullable());
          }
        });
  }

  static RelDataType decimal(RelDataTypeFactory types) {
    return types.createSqlType(SqlTypeName.DECIMAL, 40, 20);
  }

  @Override
  public Charset getDefaultCharset() {
    return UTF_8;
  }

  /** A stored relation as Calcite sees it. It is read only if the query names it. */
  static final class Stored extends AbstractTable {
    private final Supplier<SqlTable> facts;

    Stored(Supplier<SqlTable> facts) {
      this.facts = Suppliers.memoize(facts::get);
    }

    static SqlTable of(TableScan scan) {
      return scan.getTable().unwrapOrThrow(Stored.class).facts.get();
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      RelDataTypeFactory.Builder row = types.builder();
      for (SqlTable.Field field : facts.get().fields()) {
        RelDataType type =
            switch (field.type()) {
              case TEXT -> types.createSqlType(SqlTypeName.VARCHAR);
              case INT -> types.createSqlType(SqlTypeName.BIGINT);
              case DECIMAL -> decimal(types);
              case DATE -> types.createSqlType(SqlTypeName.DATE);
            };
        row.add(field.name(), type).nullable(field.hasNulls());
      }
      return row.build();
    }
  }
}
