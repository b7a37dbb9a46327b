package dbmsim.core.query;

/** What an aggregate can compute for a group. All but a count of rows ignore NULL. */
public enum AggregateFunction {
  COUNT,
  SUM,
  MIN,
  MAX,
  AVG,
  /** The value of a group that has just one row. A group of several is a mistake in the query. */
  SINGLE
}
