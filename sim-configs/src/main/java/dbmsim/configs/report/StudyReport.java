package dbmsim.configs.report;

import dbmsim.configs.report.page.Page;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Provision;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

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
   * @param floor the least time in which the disks could deliver the relations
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
      Optional<Double> floor,
      Design.Place start,
      Design.Place end,
      Provision provision,
      Cost cost,
      Bottleneck bottleneck,
      List<String> links) {}

  private record Point(Entry entry, long transistors, long total) {}

  private record Data(
      String name,
      String description,
      List<String> keys,
      String baseline,
      List<String> remarks,
      List<List<String>> differences,
      List<Point> points,
      Optional<SensitivityReport> sensitivity) {}

  /**
   * A table, headings first, of what the machines are given and do not share. It is empty if they
   * share everything. A machine has several rows if a varied key changes what it is given.
   */
  public List<List<String>> differences() {
    Map<String, Function<Entry, String>> columns = new LinkedHashMap<>();
    columns.put("disks", entry -> disks(entry.provision()));
    columns.put("memory", entry -> megabytes(entry.provision().memoryBytes()) + " MB");
    columns.put("processors", entry -> entry.provision().processors());
    columns.put("data starts", entry -> where(entry.start()));
    columns.put("result ends", entry -> where(entry.end()));
    columns.values().removeIf(cell -> entries.stream().map(cell).distinct().count() < 2);
    if (columns.isEmpty()) {
      return List.of();
    }
    Stream<List<String>> rows =
        entries.stream()
            .map(
                entry ->
                    row(entry.machine(), columns.values().stream().map(cell -> cell.apply(entry))))
            .distinct();
    return Stream.concat(Stream.of(row("machine", columns.keySet().stream())), rows).toList();
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private static String disks(Provision given) {
    if (given.disks() == 0) {
      return "none";
    }
    return "%d, %s MB/s%s"
        .formatted(
            given.disks(),
            megabytes(given.diskRate()),
            given.workDisks() == 0 ? "" : ", and " + given.workDisks() + " for work files");
  }

  private static String megabytes(long bytes) {
    return Digits.text(BigDecimal.valueOf(bytes, 6).round(new MathContext(3)));
  }

  private static String where(Design.Place place) {
    return place == Design.Place.DISK ? "on disk" : "in memory";
  }

  public String page(Optional<SensitivityReport> sensitivity) {
    List<Point> points =
        entries.stream()
            .map(
                entry ->
                    new Point(
                        entry,
                        entry.cost().transistors(),
                        entry.cost().totalWith(entry.provision().drives())))
            .toList();
    return Page.of(
        "study/study.html",
        new Data(name, description, keys, baseline, remarks, differences(), points, sensitivity));
  }
}
