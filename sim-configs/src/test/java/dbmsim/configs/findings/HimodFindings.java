package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.LARGE;
import static dbmsim.configs.findings.Spot.SMALL;

import java.util.List;
import java.util.stream.Stream;

/** The figures and statements in the sections on HIMOD's studies. */
record HimodFindings(boolean thorough) {
  private static final String ABPRIME = "wisconsin-abprime";
  private static final String BACK_ENDS = "backend.count";

  void softwareJoins(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0, LARGE);
    Spot hash = Spot.of("himod-software-joins", "hash join", "names");
    Spot himod = hash.machine("himod");
    Gain merge = sizes.row(page, "Sort-merge, `names`", hash.machine("sort-merge"), hash);
    Gain shin =
        sizes.row(page, "Shin's algorithm on the host, `names`", hash.machine("shin"), hash);
    Gain names = sizes.row(page, "HIMOD, `names`", himod, hash);
    Gain sparse = sizes.row(page, "HIMOD, `sparse`", himod.on("sparse"), hash.on("sparse"));
    Gain wide = sizes.row(page, "HIMOD, `wisconsin-abprime`", himod.on(ABPRIME), hash.on(ABPRIME));
    Gain skewed = sizes.row(page, "HIMOD, `skewed`", himod.on("skewed"), hash.on("skewed"));

    page.says(
        "On one processor the hash join wins",
        merge.isBelow(1) && shin.isBelow(1) && shin.survives());
    page.says(
        "The coprocessor turns that round where keys are dear to hash",
        names.isAbove(1) && names.survives());
    page.says(
        "its lead on `sparse` shrinks as the join grows", sparse.first() > 1 && !sparse.grows());
    page.says("it gains little or loses", wide.isBelow(1.2) && skewed.isBelow(1));
  }

  void softShape(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0);
    Spot paper = shape(5, 256);
    Gain two = sizes.row(page, "2 levels of 256 buckets", shape(2, 256), paper);
    Gain few = sizes.row(page, "1 of 16", shape(1, 16), paper);
    Gain many = sizes.row(page, "5 of 4,096", shape(5, 4096), paper);

    page.says("two levels come within a tenth of five", two.isLevelWithin(0.1));
    page.says(
        "Too few buckets leave the host to screen false pairs",
        few.isBelow(1) && sizes.isLimitedBy(shape(1, 16), "host"));
    page.says(
        "too many make the coprocessor the limit",
        many.isBelow(1) && sizes.isLimitedBy(shape(5, 4096), "dbcp0"));
  }

  private static Spot shape(int levels, int buckets) {
    return Spot.of("soft-shape", "himod", "names")
        .set("backend.levels", levels)
        .set("backend.buckets", buckets);
  }

  void backEnds(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, LARGE);
    Spot one = Spot.of("himod-backends", "one port", "sparse").set(BACK_ENDS, 1);
    Spot four = one.set(BACK_ENDS, 4);
    Spot seven = one.machine("eight ports").set(BACK_ENDS, 7);
    Gain shared = sizes.row(page, "Four, `sparse`", four, one);
    Gain ported = sizes.row(page, "Seven with eight ports, `sparse`", seven, one);
    Gain names = sizes.row(page, "Four, `names`", four.on("names"), one.on("names"));
    Gain software = sizes.row(page, "Four in software, `sparse`", four.machine("software"), one);

    page.says("None comes near that", shared.isBelow(2) && ported.isBelow(3.5));
    page.says(
        "all do better as the join grows",
        Stream.of(shared, ported, names, software).allMatch(Gain::grows));
    page.says(
        "On `names` the host is the limit, so four lose to one",
        names.isBelow(1) && sizes.isLimitedBy(four.on("names"), "host"));
    page.says("Four 68030s lose to one coprocessor", software.isBelow(1) && software.survives());
  }

  void processors(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, LARGE);
    List<Gain> ports = step(page, sizes, "Four coprocessors with four ports", "with ports");
    List<Gain> hashing = step(page, sizes, "And parallel hashing", "and parallel hashing");
    List<Gain> merging = step(page, sizes, "And three merge processors", "and merge processors");

    page.says(
        "Filter and hash processors help on `sparse`",
        ports.get(0).isAbove(1) && hashing.get(0).exceeds(ports.get(0)));
    page.says(
        "on `names` only the merge processors do, and only in the larger join",
        hashing.get(1).isBelow(1.05)
            && ports.get(1).isBelow(1.05)
            && merging.get(1).first() < 1
            && merging.get(1).last() > 1);
  }

  /** The gains on {@code sparse} and on {@code names}. */
  private static List<Gain> step(Passage page, Sizes sizes, String label, String machine) {
    List<Gain> gains =
        Stream.of("sparse", "names")
            .map(workload -> Spot.of("himod-processors", "himod", workload))
            .map(base -> sizes.ranged(base.machine(machine), base))
            .toList();
    page.row(label, Figure.each(gains, Gain::figure));
    return gains;
  }
}
