package dbmsim.devices.conventional;

import dbmsim.core.unit.Delay;
import dbmsim.devices.conventional.computer.DiskParameters;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;
import dbmsim.devices.parts.disk.DiskGeometry;

/**
 * The timing formulas of Bratbergsengen, 1984, in seconds. They guide {@link Algorithm#AUTO} and
 * check the simulator. They are never its source of time.
 *
 * <p>Misprints are corrected: formula (1) needs q = trunc(log_s(N-1)) + 1, every transfer takes ta,
 * and nested loop makes a whole number of passes. The paper gives only volumes for filters, so
 * their time is that of partitioning, applied to those volumes.
 */
public final class Formulas {
  /** An operand or a result: its number of records, and the bytes in each. */
  public record Table(double records, int width) {
    double bytes() {
      return records * width;
    }
  }

  private final WorkspaceParameters workspace;
  private final FilterParameters filter;

  // The paper's names for the seconds to transfer a page (ta), and to hash (th), compare (tc),
  // move (tm) or enter in a hash list (te) one record.
  private final double ta;
  private final double th;
  private final double tc;
  private final double tm;
  private final double te;

  /** With a disk geometry, ta is taken as one revolution and the passing of a page. */
  public Formulas(ConventionalDesign design) {
    workspace = design.workspace();
    filter = design.filter();
    DiskGeometry geometry = design.disk().geometry();
    ta =
        design.disk().model() == DiskParameters.Model.CONSTANT
            ? seconds(design.disk().pageTime(), design)
            : 1 / geometry.rotation().base().toDouble()
                + workspace.pageBytes() / geometry.rate().base().toDouble();
    th = seconds(design.costs().hash(), design);
    tc = seconds(design.costs().compare(), design);
    tm = seconds(design.costs().move(), design);
    te = seconds(design.costs().enter(), design);
  }

  /**
   * How many merges or splits the mean record goes through, when there are so many files and each
   * step takes at most {@code ways}. This is w(s, N) of the paper's formula (1).
   */
  public static double stages(int ways, long files) {
    if (files <= 1) {
      return 0;
    }
    int height = 1;
    long leaves = ways;
    for (; leaves < files; leaves *= ways) {
      height++;
    }
    long raised = height == 1 ? 0 : (leaves - files) / (ways - 1);
    return height - (double) raised / files;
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
    double writing = transfer(result.bytes()) + result.records() * tm;
    return writing
        + switch (method) {
          case NESTED_LOOP -> load(a) + files(a) * (transfer(b.bytes()) + b.records() * (th + tc));
          case SORT_MERGE -> sort(a) + sort(b) + compareAll(a) + compareAll(b);
          case PARTITION_HASH ->
              stagesOf(a) * (split(a, 1, 1) + split(b, 1, 1)) + load(a) + compareAll(b);
          case PARTITION_HASH_FILTER -> filtered(a, b, result.records());
          case AUTO -> throw new IllegalArgumentException("auto is no method");
        };
  }

  double transfer(double bytes) {
    return bytes / workspace.pageBytes() * ta;
  }

  private double sort(Table table) {
    double pass = 2 * transfer(table.bytes()) + table.records() * tm;
    double inRun =
        Math.max(1, Math.min(table.records(), (double) workspace.bytes() / table.width()));
    return pass
        + table.records() * tc * log2(inRun)
        + stagesOf(table) * (pass + table.records() * tc * log2(workspace.pages()));
  }

  /**
   * Each stage thins B by A's filter and, from the second on, A by the filter that B left. Only
   * strangers, the records without a partner, can be removed.
   */
  private double filtered(Table a, Table b, double matches) {
    double time = 0;
    double strangersA = 1;
    double strangersB = 1;
    double bits = (double) filter.bitsEach() * filter.count();
    for (int stage = 0; stage < stagesOf(a); stage++) {
      double share = Math.min(1, stagesOf(a) - stage);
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
        + left(b, matches, strangersB) * compareAll(b);
  }

  /** The share of a table that remains: its matching records, and some of the others. */
  private static double left(Table table, double matches, double strangers) {
    double matching = Math.min(1, matches / Math.max(1, table.records()));
    return matching + (1 - matching) * strangers;
  }

  private double split(Table table, double read, double written) {
    return transfer((read + written) * table.bytes())
        + table.records() * (read * th + written * tm);
  }

  private double load(Table table) {
    return transfer(table.bytes()) + table.records() * te;
  }

  private double compareAll(Table table) {
    return transfer(table.bytes()) + table.records() * tc;
  }

  private double stagesOf(Table table) {
    return stages(workspace.pages(), files(table));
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
