package dbmsim.devices.himod.storage;

import dbmsim.core.model.Component;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.devices.parts.m68k.Routine;
import java.util.ArrayDeque;
import java.util.Deque;

/** A device that moves data by itself, one transfer at a time and first come first served. */
abstract class Carrier extends Component {
  private final Deque<Transfer> queue = new ArrayDeque<>();

  Carrier(Scope scope) {
    super(scope);
  }

  /** Queues a transfer. An idle device starts on it in the next cycle. */
  final void submit(Transfer transfer) {
    queue.add(transfer);
    wake();
  }

  /** The routine that submits a transfer, and waits in {@code state} for its end. */
  final Routine carry(Transfer transfer, State state, Routine then) {
    return cpu -> {
      submit(transfer);
      cpu.doing(state);
      cpu.sleepUntil(transfer::isDoneFor);
      return then;
    };
  }

  /** Spends the time of the transfer's next stage, or gives false if it has no more. */
  abstract boolean advance(Transfer transfer);

  @Override
  protected final void fire() {
    while (!queue.isEmpty()) {
      if (advance(queue.element())) {
        return;
      }
      queue.remove().finish();
    }
    sleep(idle);
  }
}
