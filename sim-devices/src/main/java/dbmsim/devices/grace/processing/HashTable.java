package dbmsim.devices.grace.processing;

import static java.util.Objects.requireNonNull;

import dbmsim.core.kernel.Reason;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A chained hash table with an entry for each key of a bucket. A key's slot is the low bits of its
 * CRC-32. That is none of the hashing units' methods, under which a bucket's keys are all alike.
 *
 * <p>A look-up hashes the key, reads the slot, and compares the key with each entry of the chain up
 * to the first byte that differs, reading a link after each miss. A key that is not found gets an
 * entry, and writing the chain's last link takes one more probe. A slot also holds the number of
 * the bucket for which it was written, so clearing takes no time.
 */
final class HashTable implements Grouper {
  private static final int END = -1;

  private static final class Entry {

    /** The tuple that brought its key. */
    final Tuple first;

    final int slot;
    int next = END;

    Entry(Tuple first, int slot) {
      this.first = first;
      this.slot = slot;
    }
  }

  private final int[] slots;
  private final List<Entry> entries = new ArrayList<>();
  private final CRC32 coder = new CRC32();
  private final HashProcessor.Table parameters;
  private final long hashCycles;
  private final long probeCycles;
  private final long compareCycles;
  private final Counter tuplesHashed;
  private final Counter probes;
  private final Counter comparisons;
  private final Counter mostEntries;

  HashTable(Scope scope, HashProcessor.Table parameters) {
    this.parameters = parameters;
    slots = new int[parameters.slots()];
    Arrays.fill(slots, END);
    hashCycles = parameters.hashTime().cycles(scope.clock());
    probeCycles = parameters.probeTime().cycles(scope.clock());
    compareCycles = parameters.compareTime().cycles(scope.clock());
    tuplesHashed = scope.counter("tuples_hashed", "tuples", "Tuples looked up in the table.");
    probes = scope.counter("probes", "probes", "Slots and links that were read or written.");
    comparisons = scope.counter("comparisons", "keys", "Entries with which a key was compared.");
    mostEntries = scope.counter("most_entries", "keys", "The most keys in the table at once.");
  }

  @Override
  public void govern(Reason stepping) {
    stepping
        .governedBy(parameters.hashTime(), parameters.probeTime(), parameters.compareTime())
        .governedByMember(parameters, "slots");
  }

  @Override
  public void begin(int tuples, Comparator<Tuple> order) {
    entries.forEach(entry -> slots[entry.slot] = END);
    entries.clear();
  }

  @Override
  public Step step(@Nullable Tuple in) {
    // Each tuple leaves in the step in which it came, so no step is without one.
    byte[] key = requireNonNull(in).key();
    tuplesHashed.increment();
    coder.reset();
    coder.update(key);
    int slot = (int) coder.getValue() & (slots.length - 1);
    long cycles = key.length * hashCycles + probe();
    Entry last = null;
    for (int at = slots[slot]; at != END; at = last.next) {
      last = entries.get(at);
      comparisons.increment();
      int differs = in.keyMismatch(last.first);
      if (differs < 0) {
        return Step.toEntry(in, at, cycles + key.length * compareCycles);
      }
      cycles += (differs + 1) * compareCycles + probe();
    }
    int added = entries.size();
    entries.add(new Entry(in, slot));
    mostEntries.raiseTo(entries.size());
    if (last == null) {
      slots[slot] = added;
    } else {
      last.next = added;
    }
    return Step.toEntry(in, added, cycles + probe());
  }

  private long probe() {
    probes.increment();
    return probeCycles;
  }
}
