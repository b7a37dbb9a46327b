package dbmsim.devices.parts.disk;

import dbmsim.core.model.Component;
import org.jspecify.annotations.Nullable;

/** Bytes that a {@link Carrier} is to move. */
public final class Transfer {
  public final long position;
  public final int bytes;
  final boolean writes;
  private final Runnable arrival;
  private boolean done;
  private @Nullable Component waiter;

  /**
   * Describes a transfer.
   *
   * @param position where on a disk it starts
   * @param writes whether it goes onto a disk
   * @param arrival what happens when the last byte has been moved
   */
  public Transfer(long position, int bytes, boolean writes, Runnable arrival) {
    this.position = position;
    this.bytes = bytes;
    this.writes = writes;
    this.arrival = arrival;
  }

  /** A transfer over a link. */
  public Transfer(int bytes, Runnable arrival) {
    this(0, bytes, false, arrival);
  }

  /** Whether it has ended. If not, {@code component} is woken when it does. */
  public boolean isDoneFor(Component component) {
    waiter = component;
    return done;
  }

  void finish() {
    done = true;
    arrival.run();
    if (waiter != null) {
      waiter.wake();
    }
  }
}
