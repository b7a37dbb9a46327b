package dbmsim.devices.grace.manipulation;

import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.List;

/** A program of the tuple manipulation unit, with its state for one stream. */
public interface Manipulation {
  /** Takes the next tuple. What it gives rise to goes to {@code out}. */
  void accept(Tuple tuple, Route.Sender out);

  /** Builds one more result of the last tuple, or gives false if there is none. */
  default boolean resume(Route.Sender out) {
    return false;
  }

  /** The stream has ended. */
  default void end(Route.Sender out) {}

  /** The tuples for which the unit had no room, and that must go through the grouper again. */
  default List<Tuple> returned() {
    return List.of();
  }
}
