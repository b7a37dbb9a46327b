package dbmsim.devices.grace.staging;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dbmsim.core.kernel.Cause;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.bank.MemoryModule;
import dbmsim.devices.parts.bank.Room;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory modules as a whole, and the choice of one for each tuple.
 *
 * <p>A processor stays at a bank for as long as the bank has tuples of its bucket, and holds up the
 * processor behind it. Flat distribution (Kitsuregawa et al., 1983, section 4.1 [3]) makes these
 * stays equal, by sending each tuple to the bank that has fewest of its bucket. Ties, which the
 * paper leaves open, go to the bank that can take the tuple first.
 */
public final class Banks {
  /** Where a bucket's tuples go. */
  public enum Distribution {
    /** To the bank that has fewest of this bucket (Kitsuregawa et al., 1983, section 4.1 [3]). */
    FLAT,
    /** To the banks in turn, whatever the bucket. */
    IN_TURN,
    /** To the bucket's home bank, or if that is full to the next with room (section 3.2 [1]). */
    CONVERGING
  }

  /** How a bank deals tuples to its groups of chips, which the paper leaves open. */
  public enum Dealing {
    /** Each bucket evenly, so that all groups can share in reading it. */
    BY_BUCKET,
    /** To the groups in turn, whatever the bucket. */
    IN_TURN,
    /** In turn if the banks are filled in turn, and otherwise by bucket. */
    AS_BANKS
  }

  private final ImmutableList<MemoryModule> modules;
  private final BankMemory.Layout layout;
  private final Distribution distribution;
  private final boolean dealsInTurn;
  private final Spread overall;

  private final List<Counter> overflows = new ArrayList<>();

  /** Builds the memory modules, each with a station on both rings. */
  public Banks(
      Simulation simulation,
      BankMemory memory,
      Ring staging,
      Ring processing,
      Distribution distribution,
      Dealing dealing) {
    ImmutableList.Builder<MemoryModule> built = ImmutableList.builder();
    for (int n = 0; n < memory.modules(); n++) {
      Scope scope = simulation.scope("memory" + n);
      built.add(
          new MemoryModule(scope, n, memory, staging.station(scope), processing.station(scope)));
      if (distribution == Distribution.CONVERGING) {
        overflows.add(
            scope.counter(
                "tuples_overflowed",
                "tuples",
                "Tuples of its buckets that went to another bank because it was full."));
      }
    }
    modules = built.build();
    layout = memory.layout();
    this.distribution = distribution;
    dealsInTurn =
        dealing == Dealing.IN_TURN
            || (dealing == Dealing.AS_BANKS && distribution == Distribution.IN_TURN);
    overall = new Spread(modules.size());
  }

  public ImmutableList<MemoryModule> modules() {
    return modules;
  }

  /** The bank on which a tuple's bucket converges, if buckets do. */
  public int homeOf(Tuple tuple) {
    return tuple.bucket() % modules.size();
  }

  /** The tuples that found their home bank full. */
  public long overflowed() {
    return overflows.stream().mapToLong(Counter::value).sum();
  }

  public long freePages() {
    return modules.stream().mapToLong(MemoryModule::freePages).sum();
  }

  /** The groups of chips in all banks, which read independently. */
  public int groups() {
    return modules.size() * layout.groups();
  }

  /** The pages that all banks can fetch before they are wanted. */
  public int pagesAhead() {
    return Ints.saturatedCast((long) modules.size() * layout.groups() * layout.pagesAhead());
  }

  /** The cycle by which every write has ended. */
  public long writtenAt() {
    return modules.stream().mapToLong(MemoryModule::writtenAt).max().orElseThrow();
  }

  /** The path to {@link #writtenAt}, or {@code here} if that has passed. */
  public Cause written(Cause here) {
    return modules.stream().map(MemoryModule::written).reduce(here, Cause::orLater);
  }

  /** Insists that a record fits the quarter of a group that {@link Room} always leaves. */
  public void requireRoomFor(Schema schema) {
    int pages = layout.pagesFor(schema.width());
    ParameterException.require(
        pages <= layout.pages() / 4,
        "memory." + layout.sizeKey(),
        "a record of "
            + schema.width()
            + " bytes takes "
            + pages
            + " pages, so each group of chips needs at least "
            + 4 * pages
            + " pages, and it has "
            + layout.pages());
  }

  int pagesFor(Tuple tuple) {
    return layout.pagesFor(tuple.length());
  }

  /** The bank for a tuple, or -1 if none has room. Among equals, the one that can take it first. */
  int choose(Tuple tuple, Bucket bucket, Room room) {
    if (converges(bucket)) {
      return firstWithRoom(homeOf(tuple), pagesFor(tuple), room);
    }
    int[] counts = spreadOf(bucket).counts;
    int pages = pagesFor(tuple);
    int best = -1;
    for (int n = 0; n < modules.size(); n++) {
      boolean better =
          best < 0
              || counts[n] < counts[best]
              || (counts[n] == counts[best]
                  && modules.get(n).acceptsAt() < modules.get(best).acceptsAt());
      if (better && modules.get(n).hasRoom(pages, room)) {
        best = n;
      }
    }
    return best;
  }

  void write(int module, Tuple tuple, Bucket bucket, Room room, long arrival) {
    spreadOf(bucket).counts[module]++;
    Spread dealt = dealsInTurn ? overall : bucket.spread(modules.size());
    MemoryModule bank = modules.get(module);
    bank.write(tuple, room, dealt.round(module, bank), arrival);
    bucket.add(tuple, room);
    if (converges(bucket) && module != homeOf(tuple)) {
      overflows.get(homeOf(tuple)).increment();
    }
  }

  /** Tuples without a key, such as the query's result, have no reason to be together. */
  private boolean converges(Bucket bucket) {
    return distribution == Distribution.CONVERGING && bucket.keyed;
  }

  private int firstWithRoom(int home, int pages, Room room) {
    for (int n = 0; n < modules.size(); n++) {
      int module = (home + n) % modules.size();
      if (modules.get(module).hasRoom(pages, room)) {
        return module;
      }
    }
    return -1;
  }

  private Spread spreadOf(Bucket bucket) {
    return distribution == Distribution.IN_TURN ? overall : bucket.spread(modules.size());
  }
}
