package dbmsim.core.query;

/** What a join gives for a source row and the target rows that match it. */
public enum JoinKind {
  /** The source followed by each such target. */
  INNER("join"),
  /** Like {@link #INNER}, but a source that none matches is followed by NULLs. */
  LEFT("left_join"),
  /** The source alone, if any matches. */
  SEMI("semijoin"),
  /** The source alone, if none matches. */
  ANTI("antijoin");

  private final String operator;

  JoinKind(String operator) {
    this.operator = operator;
  }

  /** Its name in a workload. */
  public String operator() {
    return operator;
  }

  /** Whether the result has the target's columns too. */
  public boolean givesPairs() {
    return this == INNER || this == LEFT;
  }

  /** Whether a source that nothing matches is in the result. */
  public boolean keepsUnmatched() {
    return this == LEFT || this == ANTI;
  }
}
