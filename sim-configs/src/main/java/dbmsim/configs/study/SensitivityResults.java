package dbmsim.configs.study;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import dbmsim.configs.input.csv.CsvWriter;
import dbmsim.configs.report.SensitivityReport;
import dbmsim.configs.study.Contest.Entrant;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.configs.study.Sensitivity.Trial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The saved trials of a study's finished points: {@code sensitivity.csv}, and its report. */
public final class SensitivityResults {
  /** How the file begins. */
  static final String MARK = "machine,workload,key,factor,seconds";

  private final Study study;
  private final ImmutableMap<Point, Sensitivity> byPoint;

  SensitivityResults(StudyFolder folder, List<Measurement> finished) {
    study = folder.study();
    TrialFolder trials = new TrialFolder(folder);
    ImmutableMap.Builder<Point, Sensitivity> found = ImmutableMap.builder();
    finished.stream()
        .filter(plain -> plain.point().place().seed() == 0)
        .forEach(plain -> found.put(plain.point(), trials.read(plain)));
    byPoint = found.buildOrThrow();
  }

  /** How many trials have yet to be simulated. */
  public int missing() {
    return byPoint.entrySet().stream()
        .mapToInt(one -> study.variations(one.getKey()).size() - one.getValue().trials().size())
        .sum();
  }

  /** A sentence for each trial whose result is not the reference's. */
  List<String> disagreements() {
    List<String> sentences = new ArrayList<>();
    byPoint.forEach(
        (point, sensitivity) -> {
          for (Trial trial : sensitivity.trials()) {
            if (trial.ending() instanceof Ending.Timed timed && !timed.verified()) {
              sentences.add(
                  point.name()
                      + " with "
                      + change(trial)
                      + ": the result differs from the reference evaluator's.");
            }
          }
        });
    return sentences;
  }

  public SensitivityReport report() {
    // A run that takes no time has no speed-up.
    Map<Point, Sensitivity> timed = Maps.filterValues(byPoint, one -> one.seconds() > 0);
    List<SensitivityReport.Contest> contests = new ArrayList<>();
    Multimaps.index(timed.keySet(), point -> study.file().baselineOf(point.place()))
        .asMap()
        .forEach((baseline, points) -> contests.add(contest(baseline, points)));
    int missing = missing();
    List<String> remarks = refusals();
    if (missing > 0) {
      remarks.add(
          0,
          "Trials that did not finish: "
              + missing
              + ". Ranges may be wider, and no ranking is judged.");
      contests.replaceAll(one -> new SensitivityReport.Contest(one.title(), "", one.tornadoes()));
    }
    return new SensitivityReport(contests, remarks);
  }

  private SensitivityReport.Contest contest(Point.Place baseline, Collection<Point> points) {
    IntPredicate shared =
        axis -> study.file().machines().size() > 1 || study.file().axes().get(axis).isForWorkload();
    Map<Point.Place, Entrant> entrants = Maps.newLinkedHashMap();
    byPoint.entrySet().stream()
        .filter(one -> points.contains(one.getKey()))
        .forEach(
            one -> {
              Point.Place place = one.getKey().place();
              entrants.put(
                  place,
                  new Entrant(place.machine() + values(place, shared.negate()), one.getValue()));
            });
    return Contest.report(
        baseline.workload() + values(baseline, shared),
        List.copyOf(entrants.values()),
        Optional.ofNullable(entrants.get(baseline)));
  }

  private String values(Point.Place place, IntPredicate wanted) {
    String values =
        IntStream.range(0, place.values().size())
            .filter(wanted.and(axis -> !place.values().get(axis).isEmpty()))
            .mapToObj(axis -> study.file().axes().get(axis).key() + "=" + place.values().get(axis))
            .collect(joining(", "));
    return values.isEmpty() ? "" : " (" + values + ")";
  }

  /** A sentence for each change and cause, with all the machines that it holds for. */
  private List<String> refusals() {
    Multimap<String, String> machines = LinkedHashMultimap.create();
    byPoint.forEach(
        (point, sensitivity) -> {
          for (Trial trial : sensitivity.trials()) {
            if (trial.ending() instanceof Ending.Refused refused) {
              String cause = refused.cause().replace(trial.assumption().key() + ": ", "");
              machines.put(change(trial) + ": " + cause, point.place().machine());
            }
          }
        });
    List<String> sentences = new ArrayList<>();
    machines
        .asMap()
        .forEach(
            (why, labels) -> sentences.add(String.join("; ", labels) + " cannot run with " + why));
    return sentences;
  }

  private static String change(Trial trial) {
    return trial.assumption().key() + " " + Sensitivity.verb(trial.factor());
  }

  /** A row for each trial that ran. */
  byte[] csv() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes, !study.file().options().exactCsv())) {
      List<String> headings =
          Lists.newArrayList("machine", "workload", "key", "factor", "seconds", "value");
      headings.addAll(Lists.transform(study.file().axes(), Axis::key));
      csv.writeRow(headings);
      for (Map.Entry<Point, Sensitivity> one : byPoint.entrySet()) {
        for (Trial trial : one.getValue().trials()) {
          if (trial.seconds().isPresent()) {
            csv.writeRow(row(one.getKey().place(), trial));
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> row(Point.Place place, Trial trial) {
    List<String> row =
        Lists.newArrayList(
            place.machine(),
            place.workload(),
            trial.assumption().key(),
            ResultsCsv.decimal(trial.factor(), 1),
            ResultsCsv.decimal(trial.seconds().orElseThrow(), 12),
            trial.assumption().times(trial.factor()));
    row.addAll(place.values());
    return row;
  }
}
