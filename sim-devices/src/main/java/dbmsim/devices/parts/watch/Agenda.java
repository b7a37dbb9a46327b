package dbmsim.devices.parts.watch;

import com.google.common.graph.Traverser;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Which operator a host is at. A tuple is often relinked into a result where it lies, so only this
 * tells whose tuple is at an address.
 */
@SuppressWarnings("ReferenceEquality") // Two operators may have equal keys.
public final class Agenda {
  private final List<Key> operators = new ArrayList<>();
  private final IntSupplier done;

  /**
   * For a host that runs each operator after its inputs, and counts those that are {@code done}.
   */
  public Agenda(Step plan, IntSupplier done) {
    this.done = done;
    for (Step step : Traverser.forTree(Step::inputs).depthFirstPostOrder(plan)) {
      if (!step.operands().isEmpty()) {
        operators.add(keyOf(step));
      }
    }
  }

  static Key keyOf(Step operator) {
    return operator.operands().get(0).key();
  }

  boolean isAt(Key operator) {
    int turn = done.getAsInt();
    return turn >= 0 && turn < operators.size() && operators.get(turn) == operator;
  }

  /** Whether the host is at the operator that gives this step's records. */
  boolean isMaking(Step origin) {
    return !origin.operands().isEmpty() && isAt(keyOf(origin));
  }

  /** Notes that a place is used, and says whether its operator still has a use for it. */
  boolean uses(Place place) {
    int turn = done.getAsInt();
    if (place.turn < 0 && isAt(place.operator())) {
      place.turn = turn;
    }
    return place.turn >= 0
        ? place.turn == turn
        : operators.stream().skip(Math.max(0, turn)).anyMatch(key -> key == place.operator());
  }
}
