package dbmsim.core.kernel;

/** The sums of a path from cycle 0 on. Their size must not grow with the path's length. */
public interface Ledger {
  /** Sums that start as these and go their own way. */
  Ledger copy();

  /** Adds the cycles from where the path ended so far, up to {@code end}. */
  void add(Reason reason, long end);
}
