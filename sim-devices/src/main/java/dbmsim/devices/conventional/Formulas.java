package dbmsim.devices.conventional;

import dbmsim.core.machine.Design;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Unit;
import dbmsim.devices.conventional.computer.DiskParameters;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;
import dbmsim.devices.conventional.methods.PartitionPlan;
import dbmsim.devices.parts.disk.DiskGeometry;

/**
 * The timing formulas of Bratbergsengen, 1984, in seconds. They guide {@link Algorithm#AUTO} and
 * check the simulator. They are never its source of time.
 *
 * <p>Misprints are corrected: formula (1) needs q = trunc(log_s(N-1)) + 1, every transfer takes ta,
 * and nested loop makes a whole number of passes. The paper gives only volumes for filters, so
 * their time is that of partitioning or sorting, applied to those volumes.
 */
public final class Formulas {
  /** An operand or a result: its number of records, and the bytes in each. */
  public record Table(double records, int width) {
    double bytes() {
      return records * width;
    }

    Table share(double share) {
      return new Table(records * share, width);
    }
  }

  private final WorkspaceParameters workspace;
  private final FilterParameters filter;
  private final ConventionalDesign design;

  // The paper's names for the seconds to transfer a page (ta), and to hash (th), compare (tc),
  // move (tm) or enter in a hash list (te) one record.
  private final double ta;
  private final double th;
  private final double tc;
  private final double tm;
  private final double te;
  private final double perByte;

  /**
   * With a disk geometry, ta is taken as one revolution and the passing of a page. It is divided
   * among the disks that the buffers can keep busy.
   */
  public Formulas(ConventionalDesign design) {
    workspace = design.workspace();
    filter = design.filter();
    this.design = design;
    DiskGeometry geometry = design.disk().geometry();
    double page =
        design.disk().model() == DiskParameters.Model.CONSTANT
            ? seconds(
                Delay.of(
                    design.disk().pageCycles(design.workspace().pageBytes(), design.clock()),
                    Unit.CYCLES),
                design)
            : 1 / geometry.rotation().base().toDouble()
                + workspace.pageBytes() / geometry.rate().base().toDouble();
    ta = page / Math.min(design.disk().count(), 1 + design.spareBuffers());
    perByte =
        design
            .costs()
            .movePerByte()
            .exactCycles(design.clock())
            .over(design.clock().base())
            .toDouble();
    th = seconds(design.costs().hash(), design);
    tc = seconds(design.costs().compare(), design);
    tm = seconds(design.costs().move(), design);
    te = seconds(design.costs().enter(), design);
  }

  /**
   * The share of records without a partner that still pass some filters in series (the paper's
   * table 2). The density is the number of keys marked, over the bits of all the filters.
   */
  public static double passing(double density, int filters) {
    return StrictMath.pow(1 - StrictMath.exp(-filters * density), filters);
  }

  /** The time of a join by one method, where {@code a} is the smaller operand. */
  public double join(Algorithm method, Table a, Table b, Table result) {
    boolean written = design.resultEnds() == Design.Place.DISK;
    double writing = (written ? transfer(result.bytes()) : 0) + result.records() * move(result);
    return writing
        + switch (method) {
          case NESTED_LOOP -> load(a) + files(a) * probe(b);
          case SORT_MERGE ->
              design.sortFilters() ? filteredSortMerge(a, b, result.records()) : sortMerge(a, b);
          case PARTITION_HASH -> partitionHash(a, b, plan(a, b));
          case PARTITION_HASH_FILTER -> filtered(a, b, result.records(), plan(a, b));
          case AUTO -> throw new IllegalArgumentException("auto is no method");
        };
  }

  double transfer(double bytes) {
    return bytes / workspace.pageBytes() * ta;
  }

  /** Sort-merge without filters. */
  double sortMerge(Table a, Table b) {
    return sort(a) + sort(b) + compareAll(a) + compareAll(b);
  }

  /**
   * Every key is hashed as it is read. B is thinned before it is sorted, and A on leaving its first
   * merge, for which it is hashed again.
   */
  private double filteredSortMerge(Table a, Table b, double matches) {
    double bits = (double) filter.bitsEach() * filter.count();
    Table keptB = b.share(left(b, matches, passing(a.records() / bits, filter.count())));
    double time =
        (filter.count() * (a.records() + keptB.records()) + b.records() - keptB.records()) * th
            + transfer(b.bytes() - keptB.bytes())
            + sortMerge(a, keptB);
    if (files(a) <= 1) {
      return time;
    }
    Table lostA = a.share(1 - left(a, matches, passing(keptB.records() / bits, filter.count())));
    double saved =
        (stagesOf(a) - 1) * mergeStage(lostA)
            + transfer(lostA.bytes())
            + lostA.records() * move(a)
            + compareAll(lostA);
    return time + (filter.count() * (a.records() - lostA.records()) + lostA.records()) * th - saved;
  }

  private double sort(Table table) {
    double inRun =
        Math.max(1, Math.min(table.records(), (double) workspace.bytes() / table.width()));
    return copy(table) + table.records() * tc * log2(inRun) + stagesOf(table) * mergeStage(table);
  }

  private double mergeStage(Table table) {
    return copy(table) + table.records() * tc * log2(workspace.pages());
  }

  private double copy(Table table) {
    return 2 * transfer(table.bytes()) + table.records() * move(table);
  }

  /** The paper plans full workspaces. Large partitions are planned as the machine plans them. */
  private PartitionPlan plan(Table a, Table b) {
    return design.largePartitions() && b.records() > 0
        ? PartitionPlan.cheapest(
            workspace.pages(),
            a.bytes() / workspace.bytes(),
            design.fillFactor(),
            a.bytes(),
            b.bytes())
        : new PartitionPlan(files(a), 1);
  }

  private double partitionHash(Table a, Table b, PartitionPlan plan) {
    return stagesOf(plan) * (split(a, 1, 1) + split(b, 1, 1)) + load(a) + passes(b, plan);
  }

  /** The paper leaves out the hashes of the one pass that it plans. */
  private double passes(Table b, PartitionPlan plan) {
    return plan.passes() == 1 ? compareAll(b) : plan.passes() * probe(b);
  }

  /**
   * Each stage thins B by A's filter and, from the second on, A by the filter that B left. Only
   * strangers, the records without a partner, can be removed.
   */
  private double filtered(Table a, Table b, double matches, PartitionPlan plan) {
    double time = 0;
    double strangersA = 1;
    double strangersB = 1;
    double bits = (double) filter.bitsEach() * filter.count();
    for (int stage = 0; stage < stagesOf(plan); stage++) {
      double share = Math.min(1, stagesOf(plan) - stage);
      double nextA =
          stage == 0
              ? 1
              : strangersA * passing(b.records() * workspace.pages() / bits, filter.count());
      double nextB = strangersB * passing(a.records() / bits, filter.count());
      time += share * split(a, left(a, matches, strangersA), left(a, matches, nextA));
      time += share * split(b, left(b, matches, strangersB), left(b, matches, nextB));
      strangersA += share * (nextA - strangersA);
      strangersB += share * (nextB - strangersB);
      bits *= workspace.pages();
    }
    return time
        + left(a, matches, strangersA) * load(a)
        + left(b, matches, strangersB) * passes(b, plan);
  }

  /** The share of a table that remains: its matching records, and some of the others. */
  private static double left(Table table, double matches, double strangers) {
    double matching = Math.min(1, matches / Math.max(1, table.records()));
    return matching + (1 - matching) * strangers;
  }

  private double split(Table table, double read, double written) {
    return transfer((read + written) * table.bytes())
        + table.records() * (read * th + written * move(table));
  }

  private double load(Table table) {
    return transfer(table.bytes()) + table.records() * (te + table.width() * perByte);
  }

  private double move(Table table) {
    return tm + table.width() * perByte;
  }

  private double probe(Table table) {
    return transfer(table.bytes()) + table.records() * (th + tc);
  }

  private double compareAll(Table table) {
    return transfer(table.bytes()) + table.records() * tc;
  }

  private double stagesOf(Table table) {
    return PartitionPlan.stages(workspace.pages(), files(table));
  }

  private double stagesOf(PartitionPlan plan) {
    return PartitionPlan.stages(workspace.pages(), plan.leaves());
  }

  private long files(Table table) {
    return (long) Math.ceil(table.bytes() / workspace.bytes());
  }

  private static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }

  private static double seconds(Delay delay, ConventionalDesign design) {
    return delay.cycles(design.clock()) / design.clock().base().toDouble();
  }
}
