package dbmsim.devices.processing;

import dbmsim.devices.bubble.Tuple;
import dbmsim.devices.control.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Sees what goes into a processing module's sorter and what comes out. It cannot affect the run.
 */
public interface SorterListener {
  /** The sorter is set up for a bucket of {@code count} tuples. */
  void begin(int count, Operator operator);

  void step(@Nullable Tuple in, @Nullable Tuple out);
}
