package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Side;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.bank.Tuple;

/**
 * Sends every tuple back to the banks, to be hashed into another relation. If that is a {@linkplain
 * HashedRelation#scattered scattered} one, the unit passes over the tuple once more, for its hash.
 */
public final class Rehashing implements Manipulation {
  private final Route sources;
  private final Route targets;
  private final boolean scatters;
  private boolean hashing;

  public Rehashing(HashedRelation into) {
    scatters = into.isScattered();
    sources = new Route(Way.DIRECT, new Intake.Results(into), Side.SOURCE);
    targets = new Route(Way.DIRECT, new Intake.Results(into), Side.TARGET);
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    (tuple.side() == Side.SOURCE ? sources : targets).send(tuple, out);
    hashing = scatters;
  }

  @Override
  public boolean resume(Route.Sender out) {
    boolean due = hashing;
    hashing = false;
    return due;
  }
}
