package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.math.Stats;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.report.StudyReport;
import dbmsim.configs.run.RunFolder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A study's finished points, set against each other. */
public final class Results {
  private static final int MOST_NAMED = 10;

  private final Study study;
  private final StudyFile file;
  private final ImmutableMap<Point.Place, Measurement> byPlace;
  private final Optional<SensitivityResults> sensitivity;

  /** Takes the points in the study's order. Their trials, if any, are read from the folder. */
  public Results(StudyFolder folder, List<Measurement> finished) {
    study = folder.study();
    file = study.file();
    sensitivity =
        file.sensitivity()
            ? Optional.of(new SensitivityResults(folder, finished))
            : Optional.empty();
    byPlace = Maps.uniqueIndex(finished, measurement -> measurement.point().place());
  }

  public ImmutableList<Point> missing() {
    return study.points().stream()
        .filter(point -> !byPlace.containsKey(point.place()))
        .collect(toImmutableList());
  }

  /** A sentence for each point whose result is not the reference's, or not another point's. */
  public ImmutableList<String> disagreements() {
    ImmutableList.Builder<String> sentences = ImmutableList.builder();
    Map<Workload, Measurement> witnesses = new HashMap<>();
    for (Measurement measurement : finished()) {
      Point point = measurement.point();
      if (!measurement.result().verified()) {
        sentences.add(point.name() + ": the result differs from the reference evaluator's.");
        continue;
      }
      Measurement witness = witnesses.computeIfAbsent(point.spec().workload(), data -> measurement);
      if (witness.digest() != measurement.digest()) {
        sentences.add(
            point.name() + ": the result differs from that of " + witness.point().name() + ".");
      }
    }
    sensitivity.ifPresent(trials -> sentences.addAll(trials.disagreements()));
    return sentences.build();
  }

  public Optional<SensitivityResults> sensitivity() {
    return sensitivity;
  }

  public StudyReport report() {
    List<String> remarks = new ArrayList<>(disagreements());
    List<Point> missing = missing();
    if (!missing.isEmpty()) {
      remarks.add(
          missing.size()
              + " of "
              + study.points().size()
              + " points did not finish: "
              + missing.stream().limit(MOST_NAMED).map(Point::name).collect(joining(", "))
              + (missing.size() > MOST_NAMED ? " and others." : "."));
    }
    for (int axis = 0; axis < file.axes().size(); axis++) {
      idleKey(axis).ifPresent(remarks::add);
    }
    if (finished().stream().map(m -> m.design().start()).distinct().count() > 1) {
      remarks.add(
          "Some machines start with the data in memory. Those that start on disk also pay for"
              + " reading it.");
    }
    return new StudyReport(
        file.name(),
        file.description(),
        file.axes().stream().map(Axis::key).toList(),
        baseline(),
        remarks,
        Multimaps.index(finished(), m -> m.point().place().withFirstSeed())
            .asMap()
            .values()
            .stream()
            .map(seeds -> entry(List.copyOf(seeds)))
            .toList());
  }

  StudyFile file() {
    return file;
  }

  ImmutableList<Measurement> finished() {
    return byPlace.values().asList();
  }

  /** Empty if the point to measure against did not finish. */
  Optional<Double> speedUp(Measurement measurement) {
    return Optional.ofNullable(byPlace.get(file.baselineOf(measurement.point().place())))
        .filter(base -> base.cycles() > 0 && measurement.cycles() > 0)
        .map(base -> base.seconds() / measurement.seconds());
  }

  private String baseline() {
    String values =
        file.axes().stream()
            .filter(axis -> !axis.isForWorkload())
            .map(axis -> axis.key() + "=" + axis.texts().get(0))
            .collect(joining(", "));
    return file.baseline()
        + (file.machines().size() > 1 || values.isEmpty() ? "" : " with " + values);
  }

  /** Names the machines whose time is the same at every value of a key, all else being equal. */
  private Optional<String> idleKey(int axis) {
    Set<String> idle = new LinkedHashSet<>();
    Set<String> moved = new HashSet<>();
    Multimaps.index(finished(), m -> m.point().place().withValue(axis, ""))
        .asMap()
        .forEach(
            (place, sweep) -> {
              if (sweep.stream().map(Measurement::seconds).distinct().count() > 1) {
                moved.add(place.machine());
              } else if (sweep.size() > 1 && sweep.size() == file.axes().get(axis).texts().size()) {
                idle.add(place.machine());
              }
            });
    idle.removeAll(moved);
    return idle.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Varying "
                + file.axes().get(axis).key()
                + " changes nothing in the time of "
                + String.join(", ", idle)
                + ".");
  }

  private StudyReport.Entry entry(List<Measurement> seeds) {
    Measurement first = seeds.get(0);
    Point.Place place = first.point().place();
    Stats seconds = Stats.of(Lists.transform(seeds, Measurement::seconds));
    List<Double> speedUps = seeds.stream().map(this::speedUp).flatMap(Optional::stream).toList();
    return new StudyReport.Entry(
        place.machine(),
        place.workload(),
        place.values(),
        Stats.meanOf(Lists.transform(seeds, Measurement::cycles)),
        seconds.mean(),
        seeds.size() > 1 ? seconds.sampleStandardDeviation() : 0,
        Stats.meanOf(Lists.transform(seeds, Measurement::loadSeconds)),
        speedUps.isEmpty() ? Optional.empty() : Optional.of(Stats.meanOf(speedUps)),
        first.floorSeconds(),
        first.design().start(),
        first.design().resultEnds(),
        first.design().provision(),
        first.cost(),
        first.bottleneck(),
        seeds.stream().map(m -> StudyFolder.link(m.point()) + "/" + RunFolder.REPORT).toList());
  }
}
