package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.SMALL;

/** The figures and statements on the conventional machine's methods. */
record ConventionalFindings(boolean thorough) {
  private static final String PAGES = "workspace.pages";

  void methods(Passage page) {
    Gains merge = method(page, "Sort-merge", "sort-merge");
    Gains filters = method(page, "Partition hash with filters", "with filters");
    Gains loop = method(page, "Nested loop", "nested loop");

    page.says(
        "Sorting loses throughout", merge.both(gain -> gain.isBelow(1)) && merge.left().survives());
    page.says("Filters win", filters.both(gain -> gain.isAbove(1)) && filters.left().survives());
    page.says(
        "Nested loop wins only where the smaller operand is little more than the workspace",
        loop.left().isBelow(1) && loop.right().first() > 1 && loop.right().last() < 1.1);
  }

  /** The gains with a small workspace and with a large one. */
  private Gains method(Passage page, String label, String machine) {
    Sizes sizes = Sizes.of(thorough, SMALL, 1.0);
    Spot small =
        Spot.of("conventional-methods", "partition hash", "bratbergsengen-even").set(PAGES, 16);
    Spot large = small.set(PAGES, 256);
    return new Gains(
            sizes.ranged(small.machine(machine), small), sizes.plain(large.machine(machine), large))
        .fill(page, label);
  }
}
