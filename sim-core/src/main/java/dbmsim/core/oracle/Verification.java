package dbmsim.core.oracle;

import dbmsim.core.query.Query;
import dbmsim.core.relation.Relation;

/**
 * How a machine's result compares with the reference evaluator's.
 *
 * @param expected the rows in the right answer
 * @param missing rows of the right answer that the machine did not give
 * @param extra rows that the machine gave wrongly, or too often
 */
public record Verification(int expected, int missing, int extra) {
  public static Verification of(Query query, Relation actual) {
    return ExpectedResult.of(query).verify(actual);
  }

  public boolean verified() {
    return missing == 0 && extra == 0;
  }
}
