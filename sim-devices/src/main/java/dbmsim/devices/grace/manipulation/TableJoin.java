package dbmsim.devices.grace.manipulation;

import static java.util.Objects.requireNonNull;

import dbmsim.core.plan.Side;
import dbmsim.core.relation.Schema;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric hash join, on a stream in any order whose tuples each come with their key's entry in
 * a table. A tuple is kept in its entry and paired with those of the other operand that came before
 * it, one result for each call of {@link #resume}. So neither operand has to come first.
 */
public final class TableJoin implements Manipulation {

  private final Route results;
  private final IntSupplier nextEntry;
  private final Map<Integer, JoinEntry> entries = new HashMap<>();
  private final byte[] result;
  private List<Tuple> partners = List.of();
  private @Nullable Tuple latest;
  private int paired;

  /** Makes a join that asks {@code nextEntry} for the entry of each tuple that it takes. */
  public TableJoin(Schema schema, Route results, IntSupplier nextEntry) {
    this.results = results;
    this.nextEntry = nextEntry;
    result = new byte[schema.width()];
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    JoinEntry entry = entries.computeIfAbsent(nextEntry.getAsInt(), unused -> new JoinEntry());
    entry.add(tuple);
    partners = tuple.side() == Side.SOURCE ? entry.targets() : entry.sources();
    paired = 0;
    latest = tuple;
  }

  @Override
  public boolean resume(Route.Sender out) {
    if (paired == partners.size()) {
      return false;
    }
    partners.get(paired).merge(out.name(), requireNonNull(latest));
    copyIn(latest);
    copyIn(partners.get(paired++));
    results.send(result, 0, out);
    return true;
  }

  private void copyIn(Tuple tuple) {
    tuple.copyTo(result, tuple.side() == Side.SOURCE ? 0 : result.length - tuple.length());
  }
}
