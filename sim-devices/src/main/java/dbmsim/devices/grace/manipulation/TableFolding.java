package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Group;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Applies a rule to a stream in any order, whose tuples each come with their key's entry in a
 * table. The entry holds the state of that key's group. A rule needs a key's targets before its
 * sources, so if there are two operands the sources wait in their entries.
 *
 * <p>When the stream ends the entries are read out: each call of {@link #resume} takes one waiting
 * source, or closes one group.
 */
public final class TableFolding implements Manipulation {
  private record Entry(Group group, Tuple first, ArrayDeque<Tuple> waiting) {}

  private final Rule rule;
  private final boolean hasTargets;
  private final Route results;
  private final IntSupplier nextEntry;
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();
  private final ArrayDeque<Entry> unread = new ArrayDeque<>();

  /** Makes a fold that asks {@code nextEntry} for the entry of each tuple that it takes. */
  public TableFolding(Rule rule, boolean hasTargets, Route results, IntSupplier nextEntry) {
    this.rule = rule;
    this.hasTargets = hasTargets;
    this.results = results;
    this.nextEntry = nextEntry;
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    Entry entry =
        entries.computeIfAbsent(
            nextEntry.getAsInt(), unused -> new Entry(rule.open(), tuple, new ArrayDeque<>(1)));
    if (tuple.side() == Side.TARGET) {
      entry.group().target(tuple.array(), tuple.start(), sink(entry, out));
    } else if (hasTargets) {
      entry.waiting().add(tuple);
    } else {
      entry.group().source(tuple.array(), tuple.start(), sink(entry, out));
    }
  }

  @Override
  public void end(Route.Sender out) {
    unread.addAll(entries.values());
  }

  @Override
  public boolean resume(Route.Sender out) {
    Entry entry = unread.peek();
    if (entry == null) {
      return false;
    }
    if (entry.waiting().isEmpty()) {
      unread.remove().group().close(sink(entry, out));
    } else {
      Tuple source = entry.waiting().remove();
      entry.group().source(source.array(), source.start(), sink(entry, out));
    }
    return true;
  }

  private RecordSink sink(Entry entry, Route.Sender out) {
    return (bytes, record) -> {
      entry.first().give(out.name(), bytes, record);
      results.send(bytes, record, out);
    };
  }
}
