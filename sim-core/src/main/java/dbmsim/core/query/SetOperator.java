package dbmsim.core.query;

/** The ways to combine two relations. The first three give each row once. */
public enum SetOperator {
  UNION,
  INTERSECT,
  DIFFERENCE,
  /** Every row of both. */
  UNION_ALL,
  /** Each row as often as the side with fewer copies has it. */
  INTERSECT_ALL,
  /** The left rows, less one copy for each on the right. */
  DIFFERENCE_ALL
}
