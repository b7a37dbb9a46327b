package dbmsim.configs.report;

import dbmsim.configs.report.page.Page;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Provision;
import dbmsim.core.relation.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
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
   * share everything. A varied key that changes what a machine is given has a column too.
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
    Map<String, Function<Entry, String>> labels = new LinkedHashMap<>();
    labels.put("machine", Entry::machine);
    IntStream.range(0, keys.size())
        .filter(key -> changes(key, columns.values()))
        .forEach(key -> labels.put(keys.get(key), entry -> entry.values().get(key)));
    Collection<Function<Entry, String>> cells =
        Stream.concat(labels.values().stream(), columns.values().stream()).toList();
    List<String> headings =
        Stream.concat(labels.keySet().stream(), columns.keySet().stream()).toList();
    return Stream.concat(
            Stream.of(headings), entries.stream().map(entry -> row(entry, cells)).distinct())
        .toList();
  }

  /** Whether two entries that differ only in the key with this index differ in these cells. */
  private boolean changes(int key, Collection<Function<Entry, String>> cells) {
    Map<List<String>, List<String>> seen = new HashMap<>();
    for (Entry entry : entries) {
      List<String> others = new ArrayList<>(entry.values());
      others.set(key, entry.machine());
      List<String> row = row(entry, cells);
      if (!seen.computeIfAbsent(others, first -> row).equals(row)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> row(Entry entry, Collection<Function<Entry, String>> cells) {
    return cells.stream().map(cell -> cell.apply(entry)).toList();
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
