package dbmsim.configs.report;

import dbmsim.configs.report.page.Page;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import java.util.List;
import java.util.Optional;

/**
 * A study's page.
 *
 * @param keys the varied keys
 * @param baseline what speed-ups are measured against, in words
 * @param remarks what the reader should know, such as a key that changes nothing or a failed point
 */
public record StudyReport(
    String name,
    String description,
    List<String> keys,
    String baseline,
    List<String> remarks,
    List<Entry> entries) {

  /**
   * The finished points that differ only in their seed. Figures are means over the seeds.
   *
   * @param machine its label
   * @param values one for each varied key, as the user wrote it; empty if the key does not apply
   * @param spread the standard deviation of {@code seconds}, or 0 for one seed
   * @param bottleneck of the first seed
   * @param links for each seed, the path of its run's report from the study's folder
   */
  public record Entry(
      String machine,
      String workload,
      List<String> values,
      double cycles,
      double seconds,
      double spread,
      double loadSeconds,
      Optional<Double> speedUp,
      Design.Place start,
      Cost cost,
      Bottleneck bottleneck,
      List<String> links) {}

  private record Point(Entry entry, long transistors) {}

  private record Data(
      String name,
      String description,
      List<String> keys,
      String baseline,
      List<String> remarks,
      List<Point> points) {}

  public String page() {
    List<Point> points =
        entries.stream().map(entry -> new Point(entry, entry.cost().transistors())).toList();
    return Page.of(
        "study/study.html", new Data(name, description, keys, baseline, remarks, points));
  }
}
