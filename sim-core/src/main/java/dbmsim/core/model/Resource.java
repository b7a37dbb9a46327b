package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Causes;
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
  private int following;
  private long followingUntil;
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
    if (kernel.now() < followingUntil) {
      throw usedTwice();
    }
    latest = state.index;
    until = kernel.now() + cycles;
    followingUntil = until;
    state.cycles += cycles;
    occupied += cycles;
    table.signal().pulse(latest, cycles);
    if (kernel.causes().isRecording()) {
      explain(state);
    }
  }

  /**
   * Has {@code state} follow the present use for {@code cycles}. Another use must then begin at
   * once.
   */
  public void follow(State state, long cycles) {
    following = state.index;
    followingUntil = until + cycles;
    state.cycles += cycles;
    occupied += cycles;
    table.signal().setAfter(until - kernel.now(), following);
  }

  /** The cycle from which it is idle. */
  public long freeAt() {
    return followingUntil;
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
    return cycle < followingUntil ? table.get(cycle < until ? latest : following) : idle;
  }

  @Override
  public long cyclesIn(State state, long cycle) {
    long stillToCome = Math.max(0, until - cycle);
    long stillToFollow = Math.max(0, followingUntil - Math.max(cycle, until));
    if (state == idle) {
      return cycle - (occupied - stillToCome - stillToFollow);
    }
    return state.cycles
        - (state.index == latest ? stillToCome : 0)
        - (state.index == following ? stillToFollow : 0);
  }

  @Override
  public Signal stateSignal() {
    return table.signal();
  }

  private void explain(State state) {
    Causes causes = kernel.causes();
    causes.book(causes.here().then(state, until));
  }

  private IllegalStateException usedTwice() {
    return new IllegalStateException(name() + " is used twice in cycle " + kernel.now());
  }
}
