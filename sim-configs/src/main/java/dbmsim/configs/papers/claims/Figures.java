package dbmsim.configs.papers.claims;

import dbmsim.devices.conventional.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** The papers' plots, from simulated points. */
final class Figures {
  /** One plot, with the labels of its axes. */
  record Figure(String title, String note, String across, String up, List<Series> series) {}

  /** Simulated points, and those of the paper's formula if it has one. */
  record Series(String name, List<Point> simulated, List<Point> formula) {}

  record Point(double x, double y) {}

  private final Lab lab;

  Figures(Lab lab) {
    this.lab = lab;
  }

  /** The plots of the papers that these findings come from. */
  List<Figure> of(List<Finding> findings) {
    List<Supplier<Figure>> figures = new ArrayList<>();
    if (findings.stream().anyMatch(finding -> finding.id().startsWith("bratbergsengen."))) {
      figures.addAll(List.of(() -> volume(1), () -> volume(9), this::workspace, this::pageSize));
    }
    if (findings.stream().anyMatch(finding -> finding.id().startsWith("grace."))) {
      figures.addAll(List.of(this::overhead, this::scaling));
    }
    return Lab.inParallel(figures, Supplier::get);
  }

  private Figure volume(int times) {
    return methods(
        "Join time against volume, " + (times == 1 ? "even operands" : "operands of 1 to " + times),
        "Bratbergsengen, 1984, figure "
            + (times == 1 ? 4 : 5)
            + ". The workspace is 16 pages of 4 KiB.",
        "Both operands (kB)",
        List.of(200, 400, 800, 1600, 3200, 6400),
        kilobytes -> {
          int records = kilobytes * 1000 / PaperJoin.RECORD_BYTES / (1 + times);
          return new PaperJoin(
              records, records * times, PaperJoin.EVEN.pages(), PaperJoin.EVEN.pageBytes());
        });
  }

  private Figure workspace() {
    return methods(
        "Join time against workspace",
        "Bratbergsengen, 1984, figure 10. Even operands of 6.4 MB in all. The formula for"
            + " sort-merge rises because it charges for a merge of as many runs as pages, even if"
            + " there are fewer.",
        "Pages of 4 KiB",
        List.of(8, 16, 32, 128, 512),
        PaperJoin.EVEN::withPages);
  }

  private Figure pageSize() {
    return methods(
        "Join time against page size",
        "Bratbergsengen, 1984, figure 11. Even operands of 6.4 MB in all, in a workspace of 128"
            + " KiB.",
        "Page size (KiB)",
        PaperJoin.DIVISIONS.stream().map(pages -> 128 / pages).toList(),
        size -> PaperJoin.EVEN.withWorkspace(128, 128 / size));
  }

  private Figure methods(
      String title, String note, String across, List<Integer> xs, IntFunction<PaperJoin> join) {
    List<Series> series = new ArrayList<>();
    for (Algorithm method : PaperJoin.METHODS) {
      series.add(
          new Series(
              method.text(),
              points(xs, x -> lab.seconds(join.apply(x).by(method))),
              points(xs, x -> join.apply(x).formula(method))));
    }
    return new Figure(title, note, across, "Seconds", series);
  }

  private Figure overhead() {
    List<Series> series = new ArrayList<>();
    for (boolean loops : List.of(false, true)) {
      List<Point> points = new ArrayList<>();
      for (int buckets : List.of(4, 8, 16, 32, 64, 128)) {
        Experiment run =
            GraceMeasures.join("grace", 2, 1)
                .set("memory.buffer_loops", loops)
                .set("processors.buckets_each", buckets);
        points.add(
            new Point(100 / lab.total(run, "control.buckets"), GraceMeasures.overhead(lab, run)));
      }
      series.add(new Series(loops ? "with buffer loops" : "without", points, List.of()));
    }
    return new Figure(
        "The bubble chip's overhead ratio",
        "Kitsuregawa et al., 1983, figure 3(b), which has no formula. One bank holds 22,000 tuples,"
            + " and a visit wants one bucket of them.",
        "Records wanted (%)",
        "Gap time over transfer time",
        series);
  }

  private Figure scaling() {
    List<Integer> banks = List.of(1, 2, 4, 8);
    List<Series> series = new ArrayList<>();
    for (double scale : List.of(2.5, 5.0)) {
      double tuples = 11_000 * scale;
      series.add(
          new Series(
              "N + M = " + Finding.text(tuples),
              points(banks, k -> lab.seconds(GraceMeasures.join("grace", scale, k))),
              points(banks, k -> tuples * GraceMeasures.TUPLE_SECONDS / k)));
    }
    return new Figure(
        "GRACE's join time against its banks",
        "Kitsuregawa et al., 1983, section 5. The lines are (N + M) / K tuple times at 3 MB/s."
            + " Staging is left out.",
        "Banks, K",
        "Seconds",
        series);
  }

  private static List<Point> points(List<Integer> xs, IntToDoubleFunction y) {
    return xs.stream().map(x -> new Point(x, y.applyAsDouble(x))).toList();
  }
}
