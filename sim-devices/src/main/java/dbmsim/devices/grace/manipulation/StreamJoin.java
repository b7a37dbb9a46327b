package dbmsim.devices.grace.manipulation;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The merge step of a sort-merge join, on one stream in which each key's source tuples come just
 * before its target tuples. It holds the sources of the present key, and pairs each target with
 * them, one result for each call of {@link #resume}.
 *
 * <p>Sources for which it has no room are returned, and so is each target of their key once it has
 * been paired. Returning a tuple is a call of {@code resume} too. A join of the returned tuples
 * gives the remaining pairs.
 */
public final class StreamJoin implements Manipulation {
  private final Route results;
  private final int room;
  private final List<Tuple> sources = new ArrayList<>();
  private final List<Tuple> returned = new ArrayList<>();
  private final byte[] result;
  private @Nullable Tuple target;
  private int paired;
  private boolean overflowed;
  private boolean returning;

  /** The returned tuples up to the last target. Sources after that have met no partner. */
  private int wanted;

  /** Makes a join with {@code room} for so many sources, and at least one. */
  public StreamJoin(Schema schema, Route results, int room) {
    this.results = results;
    this.room = room;
    result = new byte[schema.width()];
  }

  @Override
  public List<Tuple> returned() {
    return returned.subList(0, wanted);
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    if (!sources.isEmpty() && !sources.get(0).hasKeyOf(tuple)) {
      sources.clear();
      overflowed = false;
      returned.subList(wanted, returned.size()).clear();
    }
    if (tuple.side() == Side.SOURCE) {
      overflowed = sources.size() == room;
      if (!overflowed) {
        sources.add(tuple);
      }
      paired = sources.size();
    } else {
      paired = 0;
      target = tuple;
    }
    if (overflowed) {
      returned.add(tuple);
      tuple.tell(out.name(), "returns it to be joined again: its key has too many sources");
      returning = true;
      wanted = tuple.side() == Side.TARGET ? returned.size() : wanted;
    }
  }

  @Override
  public boolean resume(Route.Sender out) {
    if (returning) {
      returning = false;
      return true;
    }
    if (paired == sources.size()) {
      return false;
    }
    Tuple source = sources.get(paired++);
    source.merge(out.name(), requireNonNull(target));
    source.copyTo(result, 0);
    target.copyTo(result, result.length - target.length());
    results.send(result, 0, out);
    return true;
  }
}
