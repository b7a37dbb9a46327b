package dbmsim.devices.grace.manipulation;

import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.function.Consumer;

/** A program of the tuple manipulation unit, with its state for one stream. */
public interface Manipulation {
  /** Takes the next tuple. What it gives rise to goes to {@code out}. */
  void accept(Tuple tuple, Consumer<Route.Parcel> out);

  /** Builds one more result of the last tuple, or gives false if there is none. */
  default boolean resume(Consumer<Route.Parcel> out) {
    return false;
  }

  /** The stream has ended. */
  default void end(Consumer<Route.Parcel> out) {}
}
