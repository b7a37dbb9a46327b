package dbmsim.configs.input.generate;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Schema;
import java.util.List;

/**
 * The tables of TPC-H. Each column is as wide as the longest value that it can have at any scale.
 */
public enum TpchTable {
  LINEITEM(
      60_175,
      "l_",
      "orderkey partkey suppkey linenumber quantity extendedprice:decimal:9 discount:decimal:4"
          + " tax:decimal:4 returnflag:text:1 linestatus:text:1 shipdate:text:10 commitdate:text:10"
          + " receiptdate:text:10 shipinstruct:text:17 shipmode:text:7 comment:text:43"),
  ORDERS(
      15_000,
      "o_",
      "orderkey custkey orderstatus:text:1 totalprice:decimal:9 orderdate:text:10"
          + " orderpriority:text:15 clerk:text:15 shippriority comment:text:78"),
  CUSTOMER(
      1_500,
      "c_",
      "custkey name:text:18 address:text:40 nationkey phone:text:15 acctbal:decimal:7"
          + " mktsegment:text:10 comment:text:116"),
  PART(
      2_000,
      "p_",
      "partkey name:text:52 mfgr:text:14 brand:text:8 type:text:25 size container:text:10"
          + " retailprice:decimal:7 comment:text:22"),
  PARTSUPP(8_000, "ps_", "partkey suppkey availqty supplycost:decimal:6 comment:text:198"),
  SUPPLIER(
      100,
      "s_",
      "suppkey name:text:18 address:text:40 nationkey phone:text:15 acctbal:decimal:7"
          + " comment:text:100"),
  NATION(25, "n_", "nationkey name:text:14 regionkey comment:text:115"),
  REGION(5, "r_", "regionkey name:text:11 comment:text:115");

  /** At scale factor 0.01. */
  final int rows;

  private final String prefix;

  /** Each is a name, with a type and its bytes unless it holds integers. */
  private final String columns;

  TpchTable(int rows, String prefix, String columns) {
    this.rows = rows;
    this.prefix = prefix;
    this.columns = columns;
  }

  Schema schema() {
    Schema.Builder schema = Schema.builder();
    for (String column : Splitter.on(' ').split(columns)) {
      List<String> parts = Splitter.on(':').splitToList(column);
      if (parts.size() == 1) {
        schema.add(prefix + column, ColumnType.INT, Integer.BYTES);
      } else {
        ColumnType type = parts.get(1).equals("text") ? ColumnType.TEXT : ColumnType.DECIMAL;
        schema.add(prefix + parts.get(0), type, Integer.parseInt(parts.get(2)));
      }
    }
    return schema.build();
  }

  ImmutableSet<String> dates() {
    return schema().names().stream()
        .filter(name -> name.endsWith("date"))
        .collect(toImmutableSet());
  }
}
