package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import dbmsim.core.signal.Signal;

/**
 * Anything whose time is accounted for. It is always in one state, so its states sum to the run.
 */
public interface Part {
  String name();

  /** The states, of which the first is {@code idle}. */
  ImmutableList<State> states();

  /** The state at {@code cycle}, which must not lie before the kernel's time. */
  State stateAt(long cycle);

  /**
   * The cycles spent in {@code state} before {@code cycle}, up to which the kernel must have run.
   */
  long cyclesIn(State state, long cycle);

  /** The signal {@code NAME.state}, whose value is an index into {@link #states}. */
  Signal stateSignal();
}
