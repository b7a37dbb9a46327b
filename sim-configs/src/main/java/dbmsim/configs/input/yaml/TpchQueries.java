package dbmsim.configs.input.yaml;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.util.stream.IntStream;

/** The bundled workloads that have no file, since their SQL is in the TPC-H generator's jar. */
final class TpchQueries {
  private static final String PREFIX = "tpch-q";

  static final ImmutableList<String> NAMES =
      IntStream.rangeClosed(1, 22).mapToObj(number -> PREFIX + number).collect(toImmutableList());

  private TpchQueries() {}

  /** What the workload's file would hold. */
  static String text(String name) {
    String sql =
        Yaml.resourceText("io/trino/tpch/queries/q" + name.substring(PREFIX.length()) + ".sql");
    return """
    # The queries of TPC-H, over tpch-tables. They give no official TPC results.
    extends: tpch-tables
    sql: |
    """
        + sql.replaceFirst("^--.*\\R", "").strip().indent(2);
  }
}
