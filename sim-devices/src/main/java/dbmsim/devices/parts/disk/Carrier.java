package dbmsim.devices.parts.disk;

import dbmsim.core.model.Component;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A disk or a channel: a device that moves data by itself, one transfer at a time. */
public abstract class Carrier extends Component {
  private final Deque<Transfer> queue = new ArrayDeque<>();
  private @Nullable Transfer current;

  protected Carrier(Scope scope) {
    super(scope);
  }

  /** Queues a transfer. An idle device starts on it in the next cycle. */
  public final void submit(Transfer transfer) {
    queue.add(transfer);
    wake();
  }

  /** Sets aside room for a block, and gives its position. A channel has no positions. */
  protected long allocate(int bytes) {
    return 0;
  }

  /** Tells a device that reuses single blocks that the one at {@code position} is given up. */
  protected void free(long position) {}

  /** The transfer to start now, if there is one. By default it is the one that came first. */
  protected @Nullable Transfer next() {
    return queue.poll();
  }

  /** The state to sleep in when {@link #next} has given nothing. */
  protected State resting() {
    return idle;
  }

  /** Spends the time of the transfer's next stage, or gives false if it has no more. */
  protected abstract boolean advance(Transfer transfer);

  @Override
  protected final void fire() {
    for (current = current == null ? next() : current; current != null; current = next()) {
      if (advance(current)) {
        return;
      }
      current.finish();
    }
    sleep(resting());
  }
}
