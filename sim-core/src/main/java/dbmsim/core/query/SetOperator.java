package dbmsim.core.query;

/** The ways to combine two sets of rows. */
public enum SetOperator {
  UNION,
  INTERSECT,
  DIFFERENCE
}
