package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The merge step of a sort-merge join, on one stream in which each key's source tuples come just
 * before its target tuples. It holds the sources of the present key, and pairs each target with
 * them, one result for each call of {@link #resume}.
 */
public final class StreamJoin implements Manipulation {
  private final Route results;
  private final List<Tuple> sources = new ArrayList<>();
  private final byte[] result;
  private int paired;

  public StreamJoin(Schema schema, Route results) {
    this.results = results;
    result = new byte[schema.width()];
  }

  @Override
  public void accept(Tuple tuple, Consumer<Route.Parcel> out) {
    if (!sources.isEmpty() && !sources.get(0).hasKeyOf(tuple)) {
      sources.clear();
    }
    if (tuple.side() == Side.SOURCE) {
      sources.add(tuple);
      paired = sources.size();
    } else {
      System.arraycopy(
          tuple.bytes(), 0, result, result.length - tuple.bytes().length, tuple.bytes().length);
      paired = 0;
    }
  }

  @Override
  public boolean resume(Consumer<Route.Parcel> out) {
    if (paired == sources.size()) {
      return false;
    }
    byte[] source = sources.get(paired++).bytes();
    System.arraycopy(source, 0, result, 0, source.length);
    results.send(result, 0, 0, out);
    return true;
  }
}
