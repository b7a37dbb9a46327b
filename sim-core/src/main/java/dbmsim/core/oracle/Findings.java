package dbmsim.core.oracle;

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

  /**
   * Told of an operator that would find more matches if keys that are nearly equal were equal.
   *
   * @param missed how many more
   */
  default void nearlyMatched(Query operator, NearMiss miss, long matches, long missed) {}

  /** Told the first few keys of two operands that have rows, but no match and no near miss. */
  default void matchedNothing(
      Query operator, List<List<String>> sources, List<List<String>> targets) {}

  /** Told of a join or semijoin with rows whose key looks like the marker of a missing value. */
  default void matchedMarker(Query operator, List<String> key, long rows) {}

  /** Told of a group with several rows where the query expects one. Throwing refuses the query. */
  default void foundSeveral(Query.Aggregate aggregate, int rows) {}
}
