package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.SMALL;

import java.util.List;
import java.util.stream.Stream;

/** The figures and statements that set different papers' machines side by side. */
record MachineFindings(boolean thorough) {
  private static final String ABPRIME = "wisconsin-abprime";
  private static final String FOUR = "4 disks";
  private static final String ONE = "1 disk";

  /** The study's own sizes: one within its memory, and one beyond. Every run measures both. */
  private Sizes sizes() {
    return Sizes.of(thorough, 1.0, 2.3).allMeasured();
  }

  void likeForLike(Passage page) {
    Gains host = gains("host alone").fill(page, "HIMOD's host alone");
    Gains himod = gains("himod").fill(page, "HIMOD");
    Gains storage = gains("shin-storage").fill(page, "Shin's storage level");
    Gains grace = gains("grace").fill(page, "GRACE");
    page.row("The floor: only reading the operands", floor(FOUR), floor(ONE));

    page.says(
        "No machine is a fifth faster than the conventional computer",
        Stream.of(host, himod, storage, grace)
            .allMatch(gains -> gains.both(gain -> gain.isBelow(1.2))));
    page.says(
        "all wait for the disks",
        Stream.of("conventional", "host alone", "himod", "shin-storage", "grace")
            .flatMap(machine -> Stream.of(spot(machine, ONE), spot(machine, FOUR)))
            .allMatch(spot -> sizes().isLimitedBy(spot, ".*disk\\d*")));
    page.says(
        "Shin's storage level loses throughout",
        storage.both(gain -> gain.isBelow(1)) && storage.left().survives());
    page.says(
        "In the first column HIMOD loses too", himod.left().first() < 1 && himod.left().survives());
    page.says(
        "for the other two an assumption decides the winner",
        Stream.of(host, grace).noneMatch(gains -> gains.left().survives()));
    page.says(
        "Beyond memory HIMOD loses most",
        himod.left().last() < storage.left().last()
            && himod.right().last() < storage.right().last());

    Spot sparse = spot("conventional", FOUR).on("sparse");
    page.sentence(
        "GRACE gains # and HIMOD #, but the host alone also gains #",
        Figure.each(
            List.of("grace", "himod", "host alone"),
            machine ->
                Sizes.of(thorough, 1.0).plain(spot(machine, FOUR).on("sparse"), sparse).figure()));
  }

  void readme(Passage page) {
    Gain grace = gains("grace").left();
    Gain himod = gains("himod").left();
    page.sentence(
        "GRACE has # times the conventional computer's speed (# to # as", grace.firstFigure());
    page.sentence("and HIMOD # (# to #)", himod.firstFigure());
    page.sentence(
        "Beyond memory they have # and #", Figure.of(grace.last()), Figure.of(himod.last()));
  }

  private Gains gains(String machine) {
    return new Gains(
        sizes().ranged(spot(machine, FOUR), spot("conventional", FOUR)),
        sizes().plain(spot(machine, ONE), spot("conventional", ONE)));
  }

  /** The speed-up of a machine that took no longer than its disks need to read. */
  private Figure floor(String disks) {
    return Figure.each(
        sizes().scales(),
        scale -> {
          Spot base = spot("conventional", disks).scale(scale);
          return Figure.of(base.seconds() / base.measurement().floorSeconds().orElseThrow());
        });
  }

  private static Spot spot(String machine, String disks) {
    return Spot.of("like-for-like", machine + ", " + disks, ABPRIME);
  }

  void threeMachines(Passage page) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0);
    Spot conventional = Spot.of("three-machines", "conventional", ABPRIME);
    Gain grace = sizes.row(page, "GRACE", conventional.machine("grace"), conventional);
    Gain himod = sizes.row(page, "HIMOD", conventional.machine("himod"), conventional);

    page.says(
        "Both beat it under every assumption",
        grace.isAbove(1) && himod.isAbove(1) && grace.survives() && himod.survives());
  }
}
