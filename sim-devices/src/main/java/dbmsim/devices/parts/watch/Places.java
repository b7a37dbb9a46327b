package dbmsim.devices.parts.watch;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Trail;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where the followed tuples lie in one memory or on one disk, by the addresses of their bytes. */
public final class Places {
  static final int WORD = Integer.BYTES;

  private static final int SIEVE_MASK = (1 << 22) - 1;

  private final Witness witness;
  private final ImmutableList<Witness.Supply> supplies;
  private final NavigableMap<Long, List<Place>> byAddress = new TreeMap<>();

  /** The words that a place may cover, by their low address bits. It spares most look-ups. */
  private final BitSet sieve = new BitSet();

  private @Nullable Agenda agenda;
  private int longest;

  private Places(Witness witness) {
    this.witness = witness;
    supplies = witness.supplies();
  }

  /** Null unless the run has a witness. */
  public static @Nullable Places of(Scope scope) {
    Witness witness = scope.simulation().witness();
    return witness == null ? null : new Places(witness);
  }

  /** Without an agenda, every place counts as one of the operator at work. */
  public void keepTo(Agenda agenda) {
    this.agenda = agenda;
  }

  /** Notes the followed rows of a scan's own copy of its relation: tuples that lie end to end. */
  @SuppressWarnings("ReferenceEquality") // Two scans of one relation are equal.
  public void storeList(Step.Scan scan, int head) {
    long pitch = (long) WORD + scan.schema().width();
    Relation rows = scan.relation();
    store(rows, origin -> origin == scan, 0, rows.size(), row -> head + WORD + row * pitch);
  }

  /** Notes the followed rows among some that lie end to end, for every scan of their relation. */
  public void storeRows(Relation relation, int first, int rows, long address) {
    long width = relation.schema().width();
    store(
        relation,
        origin -> origin.relation().equals(relation),
        first,
        first + rows,
        row -> address + (row - first) * width);
  }

  private void store(
      Relation relation, Predicate<Step.Scan> reads, int from, int to, IntToLongFunction address) {
    int width = relation.schema().width();
    for (Witness.Supply supply : supplies) {
      if (supply.origin() instanceof Step.Scan origin && reads.test(origin)) {
        for (int row = from; row < to; row++) {
          if (supply
              .records()
              .contains(ByteBuffer.wrap(relation.page(row), relation.start(row), width))) {
            arise(
                supply,
                address.applyAsLong(row),
                Place.copy(relation.page(row), relation.start(row), width));
          }
        }
      }
    }
  }

  /**
   * Notes a record that a routine in Java has put here, ready for the operand with a key. Gives its
   * trail.
   */
  @SuppressWarnings("ReferenceEquality") // Two operands may have equal keys.
  public @Nullable Trail put(Key key, long address, byte[] bytes, int record, int width) {
    forget(address, address + width);
    Witness.Lookout lookout = witness.lookout(key, List.of());
    Trail trail = lookout == null ? null : lookout.find(bytes, record);
    if (trail != null) {
      Witness.Supply supply =
          supplies.stream().filter(s -> s.key() == key).findFirst().orElseThrow();
      Place place =
          new Place(supply, trail, address, Place.copy(bytes, record, width), supply.way().size());
      place.grouped = true;
      add(place);
    }
    return trail;
  }

  /**
   * Notes that bytes have been moved here, and tells the trails of the tuples among them.
   *
   * @param target gives the address here of a byte that lay at an address of the {@code source}
   */
  public void receive(
      Places source, long from, int bytes, LongUnaryOperator target, String part, String deed) {
    if (bytes == 0) {
      return;
    }
    List<Place> moved = new ArrayList<>();
    source.byAddress.subMap(from, from + bytes).values().forEach(moved::addAll);
    forget(target.applyAsLong(from), target.applyAsLong(from + bytes - 1) + 1);
    for (Place place : moved) {
      if (place.end() <= from + bytes && source.isLive(place) && isWanted(place)) {
        add(place.copiedTo(target.applyAsLong(place.address)));
        place.trail.tell(part, deed);
      }
    }
  }

  /** The places of the operator at work whose tuple is at an address. */
  public List<Place> ofTuple(int tuple) {
    long address = Integer.toUnsignedLong(tuple) + WORD;
    if (!mayCover(address)) {
      return List.of();
    }
    return byAddress.getOrDefault(address, List.of()).stream()
        .filter(place -> isLive(place) && isAtWork(place))
        .toList();
  }

  /** Notes that a back-end has begun to bring a tuple together with the others of its key. */
  public void group(Place place) {
    place.grouped = true;
  }

  /** Forgets a copy that has turned out to be no tuple of its operand. */
  public void remove(Place place) {
    removeIf(place.address, place.end(), other -> other.equals(place));
  }

  ImmutableList<Witness.Supply> supplies() {
    return supplies;
  }

  /** Notes a record as its supply's origin gives it. */
  void arise(Witness.Supply supply, long address, byte[] record) {
    Witness.Lookout lookout = requireNonNull(witness.lookout(supply.key(), supply.way()));
    add(new Place(supply, requireNonNull(lookout.find(record, 0)), address, record, 0));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing supplies would compare all their records.
  void add(Place place) {
    removeIf(place.address, place.end(), other -> other.supply == place.supply);
    byAddress.computeIfAbsent(place.address, unused -> new ArrayList<>(1)).add(place);
    longest = Math.max(longest, place.bytes.length);
    for (long at = place.address; at < place.end(); at += WORD) {
      sieve.set((int) (at / WORD) & SIEVE_MASK);
    }
  }

  /** The places that cover a byte, and for which their operators still have a use. */
  List<Place> covering(long address) {
    if (!mayCover(address)) {
      return List.of();
    }
    return byAddress.subMap(address - longest, false, address, true).values().stream()
        .flatMap(List::stream)
        .filter(place -> address < place.end() && isLive(place))
        .toList();
  }

  /** Notes that the bytes from one address up to another have been written over. */
  void forget(long from, long to) {
    if (to - from > WORD || mayCover(from)) {
      removeIf(from, to, place -> true);
    }
  }

  boolean isAtWork(Place place) {
    return agenda == null || agenda.isAt(place.operator());
  }

  /** Whether the operator that gives a supply's records is at work. */
  boolean isMaking(Witness.Supply supply) {
    return agenda != null && agenda.isMaking(supply.origin());
  }

  private boolean isLive(Place place) {
    return agenda == null || agenda.uses(place);
  }

  /** One file serves all the operators that read a relation, but each only in its turn. */
  private boolean isWanted(Place place) {
    Step operand = place.supply.operator().operands().get(place.supply.side().ordinal()).step();
    return !(operand.origin() instanceof Step.Scan) || isAtWork(place);
  }

  private boolean mayCover(long address) {
    return sieve.get((int) (address / WORD) & SIEVE_MASK);
  }

  private void removeIf(long from, long to, Predicate<Place> unwanted) {
    byAddress
        .subMap(from - longest, false, to, false)
        .values()
        .removeIf(
            places -> {
              places.removeIf(place -> place.end() > from && unwanted.test(place));
              return places.isEmpty();
            });
  }
}
