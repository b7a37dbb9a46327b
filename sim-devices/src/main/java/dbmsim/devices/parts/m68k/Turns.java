package dbmsim.devices.parts.m68k;

import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Reason;
import java.util.ArrayDeque;

/**
 * The turns that are booked on a bus, kept for the critical path.
 *
 * <p>A master's wait is put down to the transfers that fill it, and the path then goes on through
 * the master's own past. Going on through the holder's would blame a master that has time to spare,
 * such as one that polls, for all that it did before it got in the way for two cycles.
 */
final class Turns {
  private record Turn(Reason use, long end) {}

  private final Kernel kernel;
  private final ArrayDeque<Turn> turns = new ArrayDeque<>();

  Turns(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Notes that after the turns so far, the bus is in {@code use} until {@code end}. */
  void add(Reason use, long end) {
    while (!turns.isEmpty() && turns.getFirst().end() <= kernel.now()) {
      turns.removeFirst();
    }
    turns.add(new Turn(use, end));
  }

  /** Has the firing event wait for all the turns so far. */
  void await() {
    Cause wait = kernel.causes().here();
    for (Turn turn : turns) {
      wait = wait.then(turn.use(), turn.end());
    }
    kernel.causes().await(wait);
  }
}
