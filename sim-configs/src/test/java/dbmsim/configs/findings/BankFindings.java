package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.LARGE;
import static dbmsim.configs.findings.Spot.SMALL;

import dbmsim.configs.run.RunStatistics;

/** The figures and statements in the sections on GRACE and the other hash classes. */
record BankFindings(boolean thorough) {
  private static final String ABPRIME = "wisconsin-abprime";
  private static final String BANKS = "memory.modules";

  void scaling(Passage page) {
    Sizes sizes = Sizes.of(thorough, 1.0, LARGE, 7.4);
    Spot one = Spot.of("grace-scaling", "grace", ABPRIME).set(BANKS, 1);
    Spot eight = one.set(BANKS, 8);
    Gain operate = sizes.operate(eight, one);
    page.row("The `operate` phase", operate.figure());
    Gain whole = sizes.row(page, "The whole run", eight, one);

    page.says(
        "It is approached as the join grows, but not reached",
        operate.grows() && operate.isBelow(7.5));
    page.says("The whole run gains less", operate.exceeds(whole));
  }

  void features(Passage page) {
    Sizes sizes = Sizes.of(thorough, 1.0, LARGE);
    Gains loops = feature(page, sizes, "Buffer loops", "no buffer loops");
    Gains flat = feature(page, sizes, "Flat distribution", "no flat distribution");
    Gains tuning = feature(page, sizes, "Size tuning", "no size tuning");

    page.says(
        "Only the buffer loops pay here",
        loops.both(gain -> gain.isAbove(1.5)) && loops.left().survives());
    page.says("Flat distribution gains nothing", flat.both(gain -> gain.isLevelWithin(0.05)));
    page.says(
        "Size tuning loses in the smaller join and about draws level in the larger",
        tuning.both(gain -> gain.first() < 1 && Math.abs(gain.last() - 1) < 0.1));
  }

  private static Gains feature(Passage page, Sizes sizes, String label, String without) {
    Spot even = Spot.of("grace-features", "grace", ABPRIME);
    Spot skewed = even.on("skewed");
    return new Gains(
            sizes.ranged(even, even.machine(without)), sizes.plain(skewed, skewed.machine(without)))
        .fill(page, label);
  }

  void classesBySize(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0, LARGE);
    Spot four = Spot.of("hash-classes-size", "grace", ABPRIME).set(BANKS, 4);
    Spot sixteen = four.set(BANKS, 16);
    Gain cellular = sizes.row(page, "`cellular`, 4 banks", four.machine("cellular"), four);
    Gain intra = sizes.row(page, "`intra-bucket`, 4 banks", four.machine("intra-bucket"), four);
    Gain converging = sizes.row(page, "`converging`, 4 banks", four.machine("converging"), four);
    Gain wide =
        sizes.row(page, "`intra-bucket`, 16 banks", sixteen.machine("intra-bucket"), sixteen);
    Gain wideConverging =
        sizes.row(page, "`converging`, 16 banks", sixteen.machine("converging"), sixteen);

    page.says(
        "Hashing is the large gain, and grows with the join",
        cellular.isBelow(0.2) && cellular.survives() && !cellular.grows());
    page.says(
        "`intra-bucket` has more than half of GRACE's speed with far less hardware",
        new Gains(intra, wide).both(gain -> gain.isAbove(0.5) && gain.isBelow(1))
            && four.machine("intra-bucket").scale(SMALL).cost() < four.scale(SMALL).cost() / 2);
    page.says(
        "On even keys `converging` beats GRACE",
        converging.isAbove(1) && wideConverging.isAbove(1));
  }

  void classesBySkew(Passage page) {
    Gains intra = skew(page, "intra-bucket");
    Gains converging = skew(page, "converging");

    page.says(
        "Skew hurts both more than GRACE",
        intra.right().exceeds(intra.left()) && converging.right().exceeds(converging.left()));
    page.says(
        "as the paper warns, and falls behind, but by less than a third",
        overflowed(skewed(2).machine("converging").scale(1)) > 0
            && converging.left().last() < 1
            && converging.left().isAbove(2.0 / 3));
  }

  private Gains skew(Passage page, String machine) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0);
    return new Gains(
            sizes.ranged(skewed(2).machine(machine), skewed(2)),
            sizes.plain(skewed(0).machine(machine), skewed(0)))
        .fill(page, "`" + machine + "`");
  }

  private static Spot skewed(int exponent) {
    return Spot.of("hash-classes-skew", "grace", "skewed")
        .set("relations.skewed.exponent", exponent);
  }

  private static long overflowed(Spot spot) {
    RunStatistics run = spot.run();
    return run.stats().keySet().stream()
        .filter(name -> name.endsWith(".tuples_overflowed"))
        .mapToLong(run::value)
        .sum();
  }
}
