package dbmsim.devices.himod.software;

import dbmsim.core.plan.Step;
import dbmsim.devices.parts.m68k.Routine;
import java.util.function.Function;

/**
 * A method that keeps the relations outside main memory. In the {@link Operands} that it is given,
 * an operand that it holds has no list, only a greatest size.
 */
public interface Store extends Method {
  /** Whether it can give this step's records without the host. */
  boolean holds(Step step);

  /** Stores the relation of a step that it holds, before time starts, and gives its rows. */
  int admit(Step step);

  /** The routine that brings the records of a step that it holds into main memory. */
  Routine fetch(Step step, Function<TupleList, Routine> use);
}
