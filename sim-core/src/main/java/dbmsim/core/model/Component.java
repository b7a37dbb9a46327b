package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Cause;
import dbmsim.core.kernel.Causes;
import dbmsim.core.kernel.Event;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Reason;
import dbmsim.core.signal.Signal;

/**
 * An active device. The kernel calls {@link #fire}, which does what happens in this cycle and ends
 * by saying what comes next: {@link #spend} some cycles, or {@link #sleep} until woken. A woken
 * component looks again at what it waits for, so waking one needlessly is harmless.
 */
public abstract class Component extends Event implements Part {
  protected final Kernel kernel;
  protected final State idle;
  private final String name;
  private final StateTable table;
  private final Reason waking;
  private State current;

  private long since;

  @SuppressWarnings("this-escape") // The simulation only keeps the reference.
  protected Component(Scope scope) {
    super(scope.kernel());
    kernel = scope.kernel();
    name = scope.path();
    table = new StateTable(scope);
    idle = table.declareIdle();
    current = idle;
    waking = scope.delay("waking", "takes a cycle or so to notice work").governedBy("clock");
    scope.simulation().add(this);
  }

  /** Declares a state of useful work. The description follows the name: "merges tuples". */
  public final State busy(String stateName, String description) {
    return declare(stateName, State.Kind.BUSY, description);
  }

  /** Declares a state in which the component waits for {@code what}. */
  public final State waiting(String stateName, String what) {
    return declare(stateName, State.Kind.WAITING, "waits for " + what);
  }

  /** Makes a sleeping component fire in the next cycle. One that is spending time is left to it. */
  public final void wake() {
    wakeAfter(1);
  }

  /** Like {@link #wake}, after {@code delay} cycles; 0 means later in this cycle. */
  public final void wakeAfter(long delay) {
    wakeAfter(delay, Cause.NONE);
  }

  /**
   * Like {@link #wakeAfter(long)}, for something already under way that ends with {@code cause}.
   */
  public final void wakeAfter(long delay, Cause cause) {
    if (!isPending()) {
      Causes causes = kernel.causes();
      if (causes.isRecording()) {
        causes.assign(this, causes.here().orLater(cause).then(waking, kernel.now() + delay));
      }
      kernel.schedule(this, delay);
    }
  }

  /** Stays in {@code state} for {@code cycles}, then fires again. */
  protected final void spend(State state, long cycles) {
    enter(state);
    kernel.schedule(this, cycles);
  }

  /**
   * Like {@link #spend}, for a component that loops in {@link #fire}.
   *
   * @return true if the time has already passed and the loop may go on; false if it must return
   */
  protected final boolean runOn(State state, long cycles) {
    enter(state);
    if (kernel.tryAdvance(cycles)) {
      if (cycles == 0) {
        kernel.countTurn(this);
      }
      return true;
    }
    kernel.schedule(this, cycles);
    return false;
  }

  /**
   * Like {@link #runOn} for one cycle, for a component that would only do so again until {@code
   * end}. It may skip any of the cycles before that, and then keeps its place among other events.
   */
  protected final boolean tickUntil(State state, long end) {
    long cycles = end - kernel.now();
    if (end < Math.min(kernel.nextDue(), kernel.unwatchedUntil())) {
      return runOn(state, cycles);
    }
    enter(state);
    return !kernel.tryIdle(this, cycles) && runOn(state, 1);
  }

  /** Stays in {@code state} until woken. */
  protected final void sleep(State state) {
    enter(state);
  }

  /** Whether the clock governs all its states, as it does a processor's. The answer is fixed. */
  protected boolean isClocked() {
    return false;
  }

  private State declare(String stateName, State.Kind kind, String description) {
    State state = table.declare(stateName, kind, description);
    if (isClocked()) {
      state.governedBy("clock");
    }
    return state;
  }

  private void enter(State state) {
    if (state != current) {
      current.cycles += kernel.now() - since;
      since = kernel.now();
      current = state;
      table.signal().set(state.index);
    }
  }

  @Override
  protected final Reason reason() {
    return current;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final ImmutableList<State> states() {
    return table.all();
  }

  @Override
  public final State stateAt(long cycle) {
    return current;
  }

  @Override
  public final long cyclesIn(State state, long cycle) {
    return state.cycles + (state == current ? cycle - since : 0);
  }

  @Override
  public final Signal stateSignal() {
    return table.signal();
  }

  @Override
  public final String toString() {
    return name;
  }
}
