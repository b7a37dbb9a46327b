package dbmsim.core.model;

/**
 * The way of a tuple that a {@link Witness} follows. Each call adds a step in the present cycle, by
 * the part that it names. Tuples of one operand that have the same bytes share a trail.
 */
public interface Trail {
  /** Adds what a part does with the tuple, such as "hashes it to bucket 7". */
  void tell(String part, String deed);

  /** The tuple goes no further, for a reason such as "it fails the bit filter". */
  void drop(String part, String reason);

  /** A selection has dropped the tuple. */
  default void reject(String part) {
    drop(part, "it fails the selection");
  }

  /** The tuple has been dropped for a NULL in its key. */
  default void exclude(String part) {
    drop(part, "a NULL in its key matches nothing");
  }

  /** A join has built a result of this source and a target. */
  void merge(String part, Trail target);

  /** The operator has given a result for the tuple's key, other than by a merge. */
  void give(String part, byte[] result, int record);
}
