package dbmsim.core.machine;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;

/** {@link Hardware} at work on a query. Its simulation's kernel drives it. */
public interface Machine {
  /** Whether the query is done. If no event is left and it is not, the machine is deadlocked. */
  boolean finished();

  /** Reads the finished result out of the machine's storage, in the order produced. */
  Relation result();

  /** The cycles spent staging from disk before the first operator could start. */
  long loadCycles();

  /** A rough share of the work done, from 0 to 1, for a progress bar. */
  double progress();

  /** Sentences for the summary of a finished run, such as which operator ran where. */
  ImmutableList<String> notes();

  /** Each step's rows and cycles in a finished run. A step that is missing was not counted. */
  default ImmutableList<StepTally> tallies() {
    return ImmutableList.of();
  }
}
