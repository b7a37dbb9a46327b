package dbmsim.devices.staging;

import com.google.common.collect.ImmutableList;
import dbmsim.core.param.ParameterException;
import dbmsim.core.relation.Schema;
import dbmsim.devices.bubble.BubbleParameters;
import dbmsim.devices.bubble.MemoryModule;
import dbmsim.devices.bubble.Room;
import dbmsim.devices.bubble.Tuple;

/** The memory modules as a whole, and the choice of one for each tuple. */
public final class Banks {
  /** Where a bucket's tuples go. */
  public enum Distribution {
    /** To the bank that has fewest of this bucket (Kitsuregawa et al., 1983, section 4.1 [3]). */
    FLAT,
    /** To the banks in turn, whatever the bucket. */
    IN_TURN
  }

  private final ImmutableList<MemoryModule> modules;
  private final BubbleParameters parameters;
  private final Distribution distribution;
  private final Spread overall;

  public Banks(
      ImmutableList<MemoryModule> modules, BubbleParameters parameters, Distribution distribution) {
    this.modules = modules;
    this.parameters = parameters;
    this.distribution = distribution;
    overall = new Spread(modules.size());
  }

  public ImmutableList<MemoryModule> modules() {
    return modules;
  }

  public long freePages() {
    return modules.stream().mapToLong(MemoryModule::freePages).sum();
  }

  /** The cycle by which every write has ended. */
  public long writtenAt() {
    return modules.stream().mapToLong(MemoryModule::writtenAt).max().orElseThrow();
  }

  /** Insists that a record fits the quarter of a group that {@link Room} always leaves. */
  public void requireRoomFor(Schema schema) {
    int pages = parameters.pagesFor(schema.width());
    ParameterException.require(
        pages <= parameters.loopLength() / 4,
        "memory.loop_length",
        "a record of "
            + schema.width()
            + " bytes takes "
            + pages
            + " pages, so the loops need at least "
            + 4 * pages
            + " positions");
  }

  int pagesFor(Tuple tuple) {
    return parameters.pagesFor(tuple.bytes().length);
  }

  /** The bank for a tuple, or -1 if none has room. Among equals, the one that can take it first. */
  int choose(Tuple tuple, Bucket bucket, Room room) {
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
    Spread spread = spreadOf(bucket);
    spread.counts[module]++;
    modules.get(module).write(tuple, room, spread.round(module), arrival);
    bucket.add(tuple, room);
  }

  private Spread spreadOf(Bucket bucket) {
    return distribution == Distribution.FLAT ? bucket.spread(modules.size()) : overall;
  }
}
