package dbmsim.devices.himod.costed;

import dbmsim.core.plan.Step;

/**
 * A way to bring together the tuples with equal keys: a back-end, or an algorithm of the host's.
 */
public interface Method {
  /** How sure it is that a group has only one key. */
  enum Certainty {
    /** The keys have been compared. */
    SURE,
    /** Their hash addresses are equal. */
    LIKELY,
    /** The handler must compare them. */
    NONE
  }

  Certainty certainty();

  /** How the summary says where an operator ran, such as "on the host, by hashing". */
  String place();

  /** Insists, before the run starts, that it can do this join or fold. */
  default void check(Step step) {}

  /** Says which join or fold the next {@link #run} is for. */
  default void begin(Step step) {}

  /** The routine that hands every useful group to {@code groups}, and goes on to {@code then}. */
  Routine run(Operands operands, GroupHandler groups, Routine then);

  /** A guess at how much of the running operator is done. */
  default double shareDone() {
    return 0;
  }
}
