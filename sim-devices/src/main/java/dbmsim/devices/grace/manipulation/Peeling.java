package dbmsim.devices.grace.manipulation;

import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;

/**
 * Folds the first key of an unsorted stream of any length, targets before sources, and sends the
 * other tuples back. One key needs no sorting, so this serves a key larger than the sorter.
 */
public record Peeling(Folding folding, Rehashing rest) implements Manipulation {
  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    (folding.continues(tuple) ? folding : rest).accept(tuple, out);
  }

  @Override
  public boolean resume(Route.Sender out) {
    return rest.resume(out);
  }

  @Override
  public void end(Route.Sender out) {
    folding.end(out);
  }
}
