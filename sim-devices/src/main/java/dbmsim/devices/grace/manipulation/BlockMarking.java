package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * {@link Marking} by nested loop, for a bucket that hashing cannot shrink. A block of sources comes
 * first, and lies in the idle grouper's memory. Any number of targets follow, in any order.
 */
public final class BlockMarking extends Marking {
  private final List<Tuple> sources = new ArrayList<>();
  private final BitSet marks = new BitSet();

  public BlockMarking(Step.Join join, Route results) {
    super(join, results);
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    if (tuple.side() == Side.SOURCE) {
      sources.add(tuple);
    } else {
      meet(sources, marks, tuple);
    }
  }

  @Override
  public void end(Route.Sender out) {
    settle(sources, marks);
  }
}
