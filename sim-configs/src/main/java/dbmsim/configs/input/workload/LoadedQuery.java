package dbmsim.configs.input.workload;

import static java.util.Objects.requireNonNull;

import dbmsim.configs.input.io.Heap;
import dbmsim.configs.input.io.Limits;
import dbmsim.configs.input.yaml.Node;
import dbmsim.core.BadInputException;
import dbmsim.core.oracle.ExpectedResult;
import dbmsim.core.oracle.Findings;
import dbmsim.core.oracle.NearMiss;
import dbmsim.core.query.Query;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** A query with its data, which knows where each of its matching operators was written. */
public final class LoadedQuery {
  /** The reference evaluator keeps two row numbers for each row of a join. */
  private static final int PAIR_BYTES = 2 * Integer.BYTES;

  /** Verifying takes a fingerprint of each expected row and of each actual one. */
  private static final long FINGERPRINT_BYTES = 2L * Long.BYTES;

  private final Query query;
  private final IdentityHashMap<Query, Node> places;

  LoadedQuery(Query query, IdentityHashMap<Query, Node> places) {
    this.query = query;
    this.places = places;
  }

  public Query query() {
    return query;
  }

  /**
   * Works out the right answer.
   *
   * @param hints told of keys that may not match as the user means them to
   * @throws BadInputException if a join is too large, before any of its rows is made
   */
  public ExpectedResult evaluate(Consumer<String> hints) {
    return ExpectedResult.of(
        query,
        new Findings() {
          @Override
          public void joining(Query.Join join, long rows, List<String> commonestKey) {
            requireRoom(join, rows, commonestKey);
          }

          @Override
          public void foundSeveral(Query.Aggregate aggregate, int rows) {
            throw new BadInputException(
                at(
                    aggregate,
                    "one row is wanted, as of a scalar subquery, but there are " + rows + "."));
          }

          @Override
          public void nearlyMatched(Query operator, NearMiss miss, long matches, long missed) {
            hints.accept(at(operator, KeyHints.nearMiss(operator, miss, matches, missed)));
          }

          @Override
          public void matchedNothing(
              Query operator, List<List<String>> sources, List<List<String>> targets) {
            hints.accept(at(operator, KeyHints.noMatch(sources, targets)));
          }

          @Override
          public void matchedMarker(Query operator, List<String> key, long rows) {
            hints.accept(at(operator, KeyHints.marker(operator, key, rows)));
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Asks whether this very operator is the query's last.
  private void requireRoom(Query.Join join, long rows, List<String> commonestKey) {
    String size =
        "the join gives "
            + Wording.count(rows, "row")
            + (commonestKey.isEmpty()
                ? ""
                : " (its commonest key is " + Wording.quote(commonestKey) + ")");
    if (rows > Limits.RELATION_ROWS) {
      throw new BadInputException(
          at(
              join,
              String.format(
                  Locale.ROOT,
                  "%s, and the most is %,d. Join on columns whose values repeat less, or use less"
                      + " data.",
                  size,
                  Limits.RELATION_ROWS)));
    }
    // A machine may drop columns of an inner join, so only the result's records are sure to be
    // kept.
    long rowBytes = PAIR_BYTES + (join == query ? join.schema().width() + FINGERPRINT_BYTES : 0);
    Heap.requireWithinMaximum(rows * rowBytes, at(join, size + ", which"));
  }

  private String at(Query operator, String text) {
    return Wording.at(requireNonNull(places.get(operator)), text);
  }
}
