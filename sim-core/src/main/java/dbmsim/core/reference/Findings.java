package dbmsim.core.reference;

import dbmsim.core.query.Query;
import java.util.List;

/** Hears what the evaluator learns about a query's data on its way to the answer. */
public interface Findings {
  /** Takes no notice. */
  Findings IGNORED = new Findings() {};

  /**
   * Told the size of a join that has rows before any is made, so that throwing refuses it in time.
   *
   * @param commonestKey of the keys that match, the one that the source has most often
   */
  default void joining(Query.Join join, long rows, List<String> commonestKey) {}

  /** Told of a join, semijoin or intersection that matched nothing, but nearly did. */
  default void nearlyMatched(Query operator, NearMiss miss) {}
}
