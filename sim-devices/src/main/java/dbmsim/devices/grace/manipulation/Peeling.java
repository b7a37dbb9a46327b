package dbmsim.devices.grace.manipulation;

import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.function.Consumer;

/**
 * Folds the first key of an unsorted stream of any length, targets before sources, and sends the
 * other tuples back. One key needs no sorting, so this serves a key larger than the sorter.
 */
public record Peeling(Folding folding, Rehashing rest) implements Manipulation {
  @Override
  public void accept(Tuple tuple, Consumer<Route.Parcel> out) {
    (folding.continues(tuple) ? folding : rest).accept(tuple, out);
  }

  @Override
  public boolean resume(Consumer<Route.Parcel> out) {
    return rest.resume(out);
  }

  @Override
  public void end(Consumer<Route.Parcel> out) {
    folding.end(out);
  }
}
