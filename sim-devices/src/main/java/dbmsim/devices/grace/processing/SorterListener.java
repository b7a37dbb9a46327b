package dbmsim.devices.grace.processing;

import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.parts.bank.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Sees what goes into a processing module's sorter and what comes out. It cannot affect the run.
 */
public interface SorterListener {
  /** The sorter is set up for a bucket of {@code count} tuples. */
  void begin(int count, Operator operator);

  void step(@Nullable Tuple in, @Nullable Tuple out);
}
