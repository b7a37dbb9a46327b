package dbmsim.core.model;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part's states and the signal that shows them, which is made once all are declared. */
final class StateTable {
  private final Scope scope;
  private final List<State> states = new ArrayList<>();
  private @Nullable Signal signal;

  StateTable(Scope scope) {
    this.scope = scope;
  }

  State declare(String name, State.Kind kind, String description) {
    checkState(signal == null, "%s declares the state %s too late", scope.path(), name);
    State state = new State(scope.path(), states.size(), name, kind, description);
    states.add(state);
    return state;
  }

  State declareIdle() {
    return declare("idle", State.Kind.IDLE, "has nothing to do");
  }

  State get(int index) {
    return states.get(index);
  }

  ImmutableList<State> all() {
    return ImmutableList.copyOf(states);
  }

  Signal signal() {
    return signal != null ? signal : makeSignal();
  }

  private Signal makeSignal() {
    Notation names = Notation.named(states.stream().map(State::name).toList());
    signal =
        new Signal(
            scope.kernel(),
            scope.path() + ".state",
            Scope.bitsFor(states.size() - 1L),
            names,
            "What it is doing.");
    return signal;
  }
}
