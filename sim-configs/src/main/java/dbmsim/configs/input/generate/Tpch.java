package dbmsim.configs.input.generate;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Type;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.math.BigDecimal;
import java.util.Set;

/**
 * A table of TPC-H, at a scale factor of a hundredth of the workload's scale. The benchmark fixes
 * the sizes: {@code nation} and {@code region} never grow, and an order has one to seven line
 * items. It fixes the values too, so the seed has no effect.
 */
@Type(name = "tpch", doc = "A table of TPC-H, at scale factor 0.01 times the scale.")
public record Tpch(@Param(value = "lineitem", doc = "Which table.") TpchTable table)
    implements Generator {
  /** Below this there is no supplier. */
  private static final BigDecimal LEAST_SCALE = new BigDecimal("0.01");

  @Override
  public int rows() {
    return table.rows;
  }

  @Override
  public Schema schema() {
    return table.schema();
  }

  @Override
  public Set<String> dates() {
    return table.dates();
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public void check(Generation generation) {
    ParameterException.require(
        generation.scale().compareTo(LEAST_SCALE) >= 0,
        "table",
        "TPC-H needs a scale of at least " + LEAST_SCALE + ", which gives it one supplier.");
    generation.rows(rows());
  }

  @Override
  public Relation generate(Generation generation) {
    check(generation);
    return TpchRows.of(table, generation.scale().movePointLeft(2).doubleValue());
  }
}
