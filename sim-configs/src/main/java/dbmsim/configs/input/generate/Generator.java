package dbmsim.configs.input.generate;

import com.google.common.collect.ImmutableMap;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;

/** A kind of made-up relation. Each is a parameter record, and makes nothing until asked. */
public interface Generator {
  /** Every generator, by the name that follows {@code generate:}. */
  ImmutableMap<String, Class<? extends Generator>> KINDS =
      ImmutableMap.of(
          "names", Names.class,
          "wisconsin", Wisconsin.class,
          "uniform", Uniform.class,
          "zipf", Zipf.class);

  /** The rows at a scale of 1. */
  int rows();

  Schema schema();

  /** Whether the workload's seed changes the relation. */
  default boolean isRandom() {
    return true;
  }

  /** Throws a {@link ParameterException} if the parameters cannot work at this size. */
  default void check(Generation generation) {
    generation.rows(rows());
  }

  Relation generate(Generation generation);
}
