package dbmsim.configs.input.generate;

import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.Set;

/**
 * A kind of made-up relation: a parameter record whose {@link dbmsim.core.param.Type} gives the
 * name that follows {@code generate:}. It makes nothing until asked.
 */
public interface Generator {
  /** The rows at a scale of 1. */
  int rows();

  /** The columns of the relation. */
  Schema schema();

  /** The text columns that hold only dates, as YYYY-MM-DD, which SQL then treats as such. */
  default Set<String> dates() {
    return Set.of();
  }

  /** Whether the workload's seed changes the relation. */
  default boolean isRandom() {
    return true;
  }

  /**
   * Throws a {@link dbmsim.core.param.ParameterException} if the parameters cannot work at this
   * size.
   */
  default void check(Generation generation) {
    generation.rows(rows());
  }

  /**
   * Makes {@code generation.rows(rows())} rows. They must be the same at every call, so all chance
   * comes from {@link Generation#random()}.
   */
  Relation generate(Generation generation);
}
