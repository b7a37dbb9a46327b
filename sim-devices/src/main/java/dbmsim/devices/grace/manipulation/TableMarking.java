package dbmsim.devices.grace.manipulation;

import dbmsim.core.plan.Step;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/** {@link Marking} in a table. Tuples wait in their key's entry, which is read out at the end. */
public final class TableMarking extends Marking {

  private final IntSupplier nextEntry;
  private final Map<Integer, JoinEntry> entries = new LinkedHashMap<>();

  /** Makes a join that asks {@code nextEntry} for the entry of each tuple that it takes. */
  public TableMarking(Step.Join join, Route results, IntSupplier nextEntry) {
    super(join, results);
    this.nextEntry = nextEntry;
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    entries.computeIfAbsent(nextEntry.getAsInt(), unused -> new JoinEntry()).add(tuple);
  }

  @Override
  public void end(Route.Sender out) {
    for (JoinEntry entry : entries.values()) {
      BitSet marks = new BitSet();
      entry.targets().forEach(target -> meet(entry.sources(), marks, target));
      settle(entry.sources(), marks);
    }
  }
}
