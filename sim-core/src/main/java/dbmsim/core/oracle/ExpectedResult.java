package dbmsim.core.oracle;

import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;
import java.util.Arrays;

/**
 * A query's right answer, kept as one 64-bit fingerprint a row. Working it out only reads the
 * stored relations, so another thread can do that while a machine runs.
 */
public final class ExpectedResult {
  private final long[] expected;

  private final boolean ordered;

  private ExpectedResult(Rows rows, boolean ordered) {
    this.expected = sortedFingerprints(rows, ordered);
    this.ordered = ordered;
  }

  public static ExpectedResult of(Query query) {
    return of(query, Findings.IGNORED);
  }

  public static ExpectedResult of(Query query, Findings findings) {
    return new ExpectedResult(new Evaluator(findings).evaluate(query), query.isOrdered());
  }

  /** The number of rows in the right answer. */
  public int rows() {
    return expected.length;
  }

  /** The number of copies of each row counts. If the query is ordered, so does each row's place. */
  public Verification verify(Relation actual) {
    long[] found = sortedFingerprints(new Rows.Of(actual), ordered);
    int common = 0;
    int i = 0;
    int j = 0;
    while (i < expected.length && j < found.length) {
      if (expected[i] < found[j]) {
        i++;
      } else if (expected[i] > found[j]) {
        j++;
      } else {
        common++;
        i++;
        j++;
      }
    }
    return new Verification(expected.length, expected.length - common, found.length - common);
  }

  private static long[] sortedFingerprints(Rows rows, boolean ordered) {
    long[] fingerprints = new long[rows.size()];
    RowText text = new RowText();
    for (int row = 0; row < fingerprints.length; row++) {
      rows.addTo(text, row);
      if (ordered) {
        text.add(Integer.toString(row));
      }
      fingerprints[row] = text.takeFingerprint();
    }
    Arrays.sort(fingerprints);
    return fingerprints;
  }
}
