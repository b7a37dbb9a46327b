package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.SMALL;

import com.google.common.collect.Range;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.model.State;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the simulated times on the machines' own pages to the simulator. */
class MachinePagesTest {
  private static final String ABPRIME = "wisconsin-abprime";

  @Test
  void theLimitsOfTheStorageLevel() throws IOException {
    Spot plain = Spot.of("shin-storage", ABPRIME).scale(SMALL);
    Spot cramped = plain.set("hafs.memory", "64KiB");
    Passage.check(
        "docs/shin-storage.md",
        "What limits it",
        page -> {
          storageRow(page, "None", plain);
          storageRow(page, "`hafs.count=1`", plain.set("hafs.count", 1));
          storageRow(page, "`hafs.count=8`", plain.set("hafs.count", 8));
          storageRow(page, "`channel.rate=30MB/s`", plain.set("channel.rate", "30MB/s"));
          storageRow(page, "`hafs.memory=64KiB`", cramped);
          page.says(
              "each is busy for under 2% of the run",
              busiest(cramped.run(), "haf\\d+\\.dbcp") < 0.02);
        });
  }

  private static void storageRow(Passage page, String label, Spot spot) {
    RunStatistics run = spot.run();
    page.row(
        label,
        Figure.of(run.seconds()),
        Figure.each(
            List.of("haf\\d+\\.disk", "haf\\d+\\.subset_disk", "channel", "host"),
            parts -> Figure.percent(busiest(run, parts))));
  }

  /** The greatest share of the run for which a part with such a name was busy. */
  private static double busiest(RunStatistics run, String parts) {
    return run.time().keySet().stream()
        .filter(part -> part.matches(parts))
        .mapToDouble(part -> (double) run.cyclesIn(part, State.Kind.BUSY) / run.cycles())
        .max()
        .orElseThrow();
  }

  @Test
  void theDistanceOfTheCostedHost() throws IOException {
    Passage.check(
        "docs/himod.md",
        "The host alone",
        page ->
            page.sentence(
                "HIMOD # to # times the executed host's cycles, and these four algorithms # to #",
                costedOverExecuted("himod"),
                costedOverExecuted("nested loop", "sort-merge", "hash join", "shin")));
  }

  private static Figure costedOverExecuted(String... machines) {
    return Figure.of(
        Range.encloseAll(
            Stream.of(machines)
                .map(machine -> Spot.of("himod-software-joins", machine, "names").scale(SMALL))
                .flatMap(spot -> Stream.of(spot, spot.on(ABPRIME)))
                .map(spot -> spot.set("host.model", "costed").seconds() / spot.seconds())
                .toList()));
  }

  @Test
  void theConventionalMachinesDisks() throws IOException {
    Spot plain = Spot.of("conventional", "bratbergsengen-even");
    Passage.check(
        "docs/conventional.md",
        "Simulation and formulas",
        page ->
            page.sentence(
                "takes # s, or # s with `double_buffering` and # s with",
                Figure.of(plain.seconds()),
                Figure.of(plain.set("double_buffering", true).seconds()),
                Figure.of(plain.set("disk.model", "geometry").seconds())));
  }
}
