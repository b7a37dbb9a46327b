package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * {@link Marking} on a sorted stream, which it takes as {@link StreamJoin} does: it holds the
 * sources of one key, and returns those for which it has no room, with that key's targets.
 */
public final class StreamMarking extends Marking {
  private final int room;
  private final List<Tuple> returned = new ArrayList<>();
  private List<Tuple> sources = new ArrayList<>();
  private BitSet marks = new BitSet();
  private boolean overflowed;

  public StreamMarking(Step.Join join, Route results, int room) {
    super(join, results);
    this.room = room;
  }

  @Override
  public List<Tuple> returned() {
    return returned;
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    if (!sources.isEmpty() && !sources.get(0).hasKeyOf(tuple)) {
      end(out);
    }
    if (tuple.side() == Side.TARGET) {
      meet(sources, marks, tuple);
    } else if (sources.size() < room) {
      sources.add(tuple);
    } else {
      overflowed = true;
    }
    if (overflowed) {
      tuple.tell(out.name(), "returns it to be joined again: its key has too many sources");
      returned.add(tuple);
      pause();
    }
  }

  @Override
  public void end(Route.Sender out) {
    settle(sources, marks);
    sources = new ArrayList<>();
    marks = new BitSet();
    overflowed = false;
  }
}
