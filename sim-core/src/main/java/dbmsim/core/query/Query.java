package dbmsim.core.query;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;

/** A tree of relational operators. Each node knows the schema of its result. */
public sealed interface Query {
  Schema schema();

  /** A stored relation. */
  record Stored(String name, Relation relation) implements Query {
    @Override
    public Schema schema() {
      return relation.schema();
    }
  }

  /** The rows for which a condition is true. */
  record Select(Query from, Condition where) implements Query {
    @Override
    public Schema schema() {
      return from.schema();
    }
  }

  /**
   * An equi-join that keeps duplicates. NULL matches nothing.
   *
   * @param schema the source's columns and then the target's, renamed where they clash
   */
  record Join(
      Query source,
      Query target,
      ImmutableList<Integer> sourceKey,
      ImmutableList<Integer> targetKey,
      Schema schema)
      implements Query {}
}
