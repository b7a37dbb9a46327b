package dbmsim.configs.workload;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import dbmsim.configs.io.Heap;
import dbmsim.configs.io.Limits;
import dbmsim.configs.yaml.Node;
import dbmsim.configs.yaml.Scalars;
import dbmsim.core.BadInputException;
import dbmsim.core.query.Query;
import dbmsim.core.reference.ExpectedResult;
import dbmsim.core.reference.Findings;
import dbmsim.core.reference.NearMiss;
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

  private static final int KEY_CHARACTERS = 40;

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
   * @param hints told of keys that matched nothing, but nearly did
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
          public void nearlyMatched(Query operator, NearMiss miss) {
            hints.accept(at(operator, describe(miss)));
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Asks whether this very operator is the query's last.
  private void requireRoom(Query.Join join, long rows, List<String> commonestKey) {
    String size =
        String.format(
            Locale.ROOT,
            "the join gives %,d rows (its commonest key is %s)",
            rows,
            quote(commonestKey));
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

  private static String describe(NearMiss miss) {
    return "nothing matches, but %s and %s differ only in %s. Keys must be exactly equal.%s"
        .formatted(
            quote(miss.source()),
            quote(miss.target()),
            miss.differences().stream()
                .map(difference -> Scalars.nameOf(difference).replace('-', ' '))
                .collect(joining(" and ")),
            miss.differences().contains(NearMiss.Difference.LEADING_ZEROS)
                    || miss.differences().contains(NearMiss.Difference.ZEROS_AFTER_THE_POINT)
                ? " To compare numbers, declare the columns: --set"
                    + " relations.NAME.columns.COLUMN=int."
                : "");
  }

  private static String quote(List<String> key) {
    return key.stream()
        .map(cell -> Ascii.truncate(cell, KEY_CHARACTERS, "...").replaceAll("\\p{Cc}", " "))
        .collect(joining("', '", key.size() == 1 ? "'" : "('", key.size() == 1 ? "'" : "')"));
  }

  private String at(Query operator, String text) {
    return requireNonNull(requireNonNull(places.get(operator)).error(text).getMessage());
  }
}
