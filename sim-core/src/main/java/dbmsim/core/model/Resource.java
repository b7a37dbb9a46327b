package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.signal.Signal;

/**
 * A passive part, such as a bus. Others occupy it for a known time, after which it is idle again.
 */
public final class Resource implements Part {
  private final Scope scope;
  private final Kernel kernel;
  private final StateTable table;
  private final State idle;
  private int latest;
  private long until;
  private long occupied;

  public Resource(Scope scope) {
    this.scope = scope;
    kernel = scope.kernel();
    table = new StateTable(scope);
    idle = table.declareIdle();
    scope.simulation().add(this);
  }

  /** Declares a use. The description follows the name: "carries the host's cycles". */
  public State busy(String name, String description) {
    return table.declare(name, State.Kind.BUSY, description);
  }

  /** Puts the resource in {@code state} for the next {@code cycles}. It must be free. */
  public void occupy(State state, long cycles) {
    if (kernel.now() < until) {
      throw new IllegalStateException(name() + " is used twice in cycle " + kernel.now());
    }
    latest = state.index;
    until = kernel.now() + cycles;
    state.cycles += cycles;
    occupied += cycles;
    table.signal().pulse(latest, cycles);
  }

  /** The cycle from which it is idle. */
  public long freeAt() {
    return until;
  }

  @Override
  public String name() {
    return scope.path();
  }

  @Override
  public ImmutableList<State> states() {
    return table.all();
  }

  @Override
  public State stateAt(long cycle) {
    return cycle < until ? table.get(latest) : idle;
  }

  @Override
  public long cyclesIn(State state, long cycle) {
    long stillToCome = Math.max(0, until - cycle);
    if (state == idle) {
      return cycle - (occupied - stillToCome);
    }
    return state.cycles - (state.index == latest ? stillToCome : 0);
  }

  @Override
  public Signal stateSignal() {
    return table.signal();
  }
}
