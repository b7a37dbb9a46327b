package dbmsim.devices.grace.control;

import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit.AfterReading;
import java.util.List;

/**
 * Tuples in the banks for one processor to gather, and what to do with them.
 *
 * @param sorted whether the program needs them in order of key
 * @param last false when a later task continues this one's program, on the same processor
 */
public record Task(
    Operator operator,
    List<Tuple> tuples,
    Manipulation program,
    boolean sorted,
    AfterReading afterReading,
    boolean last) {

  /** Sorts the tuples and applies the operator to them. */
  static Task sorting(Operator operator, List<Tuple> tuples, AfterReading afterReading) {
    return new Task(
        operator, tuples, operator.program(), /* sorted= */ true, afterReading, /* last= */ true);
  }

  /** Runs a program on the tuples in whatever order the banks give them. */
  static Task streaming(
      Operator operator, List<Tuple> tuples, Manipulation program, AfterReading after) {
    return new Task(operator, tuples, program, /* sorted= */ false, after, /* last= */ true);
  }

  /** The same task without its list, which would keep tuples in the heap after they are erased. */
  public Task withoutTuples() {
    return new Task(operator, List.of(), program, sorted, afterReading, last);
  }

  /** The same task, but leaving its program open for the next. */
  Task toBeContinued() {
    return new Task(operator, tuples, program, sorted, afterReading, /* last= */ false);
  }
}
