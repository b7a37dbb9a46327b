package dbmsim.devices.grace.manipulation;

import dbmsim.core.query.Slice;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;

/** Takes a stretch of a sort's tuples, in order, and passes on those within its slice. */
public final class Slicing implements Manipulation {
  private final Slice slice;
  private final Route results;
  private long position;

  /** Makes the program for the tuples from a {@code position} in the whole order on. */
  public Slicing(Slice slice, long position, Route results) {
    this.slice = slice;
    this.position = position;
    this.results = results;
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    if (slice.has(position++)) {
      results.send(tuple, out);
    }
  }
}
