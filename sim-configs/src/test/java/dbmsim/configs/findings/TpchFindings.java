package dbmsim.configs.findings;

import static dbmsim.configs.findings.Spot.SMALL;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import dbmsim.configs.run.RunStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The section on the study {@code tpch}. Its runs take minutes, so the ordinary test only holds the
 * statements to the table.
 */
record TpchFindings(boolean thorough, Passage page) {
  private static final String CONVENTIONAL = "conventional";
  private static final String HOST = "host alone";
  private static final String HIMOD = "himod";
  private static final String GRACE = "grace";

  /** One query's speed-ups over the conventional computer. */
  private record Row(Gain grace, Gain himod, Gain host) {}

  void fill() {
    Row arithmetic = row(1, "arithmetic");
    Row text = row(13, "searching text");
    Row joins = row(9, "large joins");
    Row small = row(2, "small joins");
    Row scan = row(6, "a scan");
    Row dates = row(4, "comparing two dates");

    page.says(
        "GRACE wins most on arithmetic and text, under every assumption",
        Stream.of(arithmetic, text)
            .map(Row::grace)
            .allMatch(
                gain ->
                    gain.survives()
                        && Stream.of(joins, small, scan, dates)
                            .allMatch(other -> gain.exceeds(other.grace()))));
    page.says("A scan is a draw", scan.grace().isLevelWithin(0.1));
    page.says("It gains on small joins", small.himod().exceeds(small.host()));
    page.says("costs the host as much as hashing did", !joins.himod().exceeds(joins.host()));
    page.says(
        "the host alone falls as far behind on Q4 and Q6",
        Stream.of(scan, dates)
            .allMatch(
                row ->
                    row.host().isBelow(0.6)
                        && Math.abs(row.host().last() - row.himod().last()) < 0.05));

    page.sentence("GRACE has # to # times", overAll(GRACE, CONVENTIONAL));
    page.sentence("and HIMOD # to #.", overAll(HIMOD, CONVENTIONAL));
    page.sentence("HIMOD has # to # times the speed of its host alone", overAll(HIMOD, HOST));
    page.sentence(
        "calculates for #% of Q1 and #% of Q13",
        share(CONVENTIONAL, 1, "processor", "calculating"),
        share(CONVENTIONAL, 13, "processor", "calculating"));
    page.sentence("selects for #% of Q6", share(HIMOD, 6, "host", "selecting"));
    if (thorough) {
      page.says(
          "both wait for the disks",
          Stream.of(GRACE, CONVENTIONAL).allMatch(one -> spot(one, 6).isLimitedBy("disk\\d")));
    }
  }

  private Row row(int query, String kind) {
    Sizes sizes = new Sizes(thorough, ImmutableList.of(SMALL, 1.0), thorough ? 2 : 0);
    Spot base = spot(CONVENTIONAL, query);
    Row row =
        new Row(
            sizes.ranged(spot(GRACE, query), base),
            sizes.plain(spot(HIMOD, query), base),
            sizes.plain(spot(HOST, query), base));
    page.row(
        "Q" + query + ", " + kind, row.grace().figure(), row.himod().figure(), row.host().figure());
    return row;
  }

  /** The least and the greatest speed-up among the 22 queries. */
  private Figure overAll(String machine, String base) {
    if (!thorough) {
      return Figure.unmeasuredRange();
    }
    List<Double> gains =
        IntStream.rangeClosed(1, 22)
            .mapToObj(query -> spot(base, query).seconds() / spot(machine, query).seconds())
            .toList();
    return Figure.of(Range.encloseAll(gains));
  }

  private Figure share(String machine, int query, String part, String state) {
    if (!thorough) {
      return Figure.of(Numeral.unmeasured());
    }
    RunStatistics run = spot(machine, query).run();
    return Figure.percent(run.cyclesIn(part, state) / (double) run.cycles());
  }

  private static Spot spot(String machine, int query) {
    return Spot.of("tpch", machine + ", 4 disks", "tpch-q" + query).scale(1.0);
  }
}
