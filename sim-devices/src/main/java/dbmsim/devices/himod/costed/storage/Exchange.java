package dbmsim.devices.himod.costed.storage;

import dbmsim.core.kernel.Kernel;
import dbmsim.core.model.Component;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.unit.Rate;
import dbmsim.devices.himod.costed.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the HAFs share while they stage: a bus, and a line that says when all have finished. */
final class Exchange {
  private final Link bus;
  private final Kernel kernel;
  private final List<Haf> hafs = new ArrayList<>();
  private final List<Component> waiters = new ArrayList<>();
  private int staging;
  private long firstStaged = -1;

  Exchange(Scope scope, Rate rate) {
    bus = new Link(scope, rate, Optional.empty());
    kernel = scope.kernel();
  }

  void attach(Haf haf) {
    hafs.add(haf);
  }

  Link bus() {
    return bus;
  }

  /** The HAF that filters the tuples with this address. */
  Haf owner(int address) {
    return hafs.get(address % hafs.size());
  }

  void begin() {
    staging = hafs.size();
  }

  /** The routine that waits until every HAF has staged its stretch. */
  Routine meet(State state, Routine then) {
    return cpu -> {
      if (--staging == 0) {
        firstStaged = firstStaged < 0 ? kernel.now() : firstStaged;
        waiters.forEach(Component::wake);
        waiters.clear();
      }
      cpu.doing(state);
      cpu.sleepUntil(this::haveAllStaged);
      return then;
    };
  }

  private boolean haveAllStaged(Component controller) {
    if (staging > 0) {
      waiters.add(controller);
    }
    return staging == 0;
  }

  /** The cycle at which the first operands had been staged, or 0 if none were. */
  long firstStaged() {
    return Math.max(0, firstStaged);
  }
}
