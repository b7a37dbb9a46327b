package dbmsim.devices.himod.costed;

import dbmsim.core.plan.Step;
import java.util.function.Function;

/**
 * A method that keeps the relations on disks of its own, not in main memory. An operand that it
 * holds therefore appears in {@link Operands} as an empty list, whose size is the most tuples that
 * the operand can have.
 */
public interface Store extends Method {
  /** Whether it can give this step's records without the host. */
  boolean holds(Step step);

  /** Stores the relation of a step that it holds, before time starts, and gives its rows. */
  int admit(Step step);

  /** The routine that brings the records of a step that it holds into main memory. */
  Routine fetch(Step step, Function<TupleList, Routine> use);
}
