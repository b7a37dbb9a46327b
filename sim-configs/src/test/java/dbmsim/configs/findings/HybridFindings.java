package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.SMALL;

import java.util.stream.Stream;

/** The table of the study {@code hybrids}, and the statements about it. */
record HybridFindings(boolean thorough, Passage page) {
  private static final String CONVENTIONAL = "conventional";
  private static final String HIMOD = "himod";
  private static final String STORAGE = "shin-storage";
  private static final String GRACE = "grace";

  /** What a substitution gains on two workloads, and the factor by which it changes the cost. */
  private record Trade(Gain wide, Gain skewed, double cost) {
    boolean gainsNothing() {
      return wide.isLevelWithin(0.03) && skewed.isLevelWithin(0.03);
    }
  }

  void fill() {
    Trade disks = row(CONVENTIONAL, "4 disks");
    Trade processor = row(CONVENTIONAL, "68030");
    row(CONVENTIONAL, "result in memory");
    row("conventional, 3 pages", "large partitions");
    against("conventional, sort-merge", "conventional, sort-merge with filters");
    Trade lookAhead = row(HIMOD, "look-ahead");
    row(HIMOD, "associative memory");
    row(HIMOD, "data on disk");
    row(HIMOD, "result on disk");
    row(HIMOD, "disk to disk in 1 MiB");
    Trade dynamic = row("himod-cafs", "dynamic coders");
    Trade arrays = row(STORAGE, "bit arrays");
    row(STORAGE, "result on disk");
    row(GRACE, "RAM banks");
    Trade filter = row(GRACE, "bit filter");
    row(GRACE, "result on disk");
    row(GRACE, "Eagle disks");
    row(GRACE, "hash processors");
    Trade sorters = row(GRACE, "4 sorters");
    Trade tables = row(GRACE, "4 hash processors");
    against(GRACE, "uniprocessor");

    page.says(
        "Bit filters are cheap, and gain where most targets have no partner",
        Stream.of(arrays, filter)
            .allMatch(
                trade ->
                    trade.cost() < 1.05
                        && trade.wide().isAbove(1.05)
                        && trade.skewed().isBelow(1.05)));
    page.says(
        "Four hash processors do the work of eight sorters, and four sorters do not",
        tables.wide().isAbove(0.95) && sorters.wide().isBelow(0.95));
    page.says(
        "Look-ahead and dynamic coders gain nothing",
        lookAhead.gainsNothing() && dynamic.gainsNothing());
    page.says(
        "needs disks for wide rows and a faster processor for short ones",
        disks.wide().exceeds(processor.wide()) && processor.skewed().exceeds(disks.skewed()));

    Spot repeats = Spot.of("hybrids", HIMOD, "repeats");
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0);
    page.sentence(
        "a self-join has # (# to #) and # of",
        sizes.ranged(repeats.machine("himod, self-join"), repeats).figure());
  }

  private Trade row(String base, String change) {
    return against(base, base + ", " + change);
  }

  private Trade against(String base, String label) {
    Spot before = Spot.of("hybrids", base, "wisconsin-abprime");
    Spot after = before.machine(label);
    Gain wide = Sizes.of(thorough, SMALL, 1.0).ranged(after, before);
    Gain skewed = Sizes.of(thorough, SMALL).plain(after.on("skewed"), before.on("skewed"));
    double cost = (double) after.scale(SMALL).cost() / before.scale(SMALL).cost();
    page.row(label, wide.figure(), skewed.figure(), Figure.of(cost));
    return new Trade(wide, skewed, cost);
  }
}
