package dbmsim.configs.study;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Range;
import dbmsim.configs.report.SensitivityReport;
import dbmsim.configs.report.SensitivityReport.Bar;
import dbmsim.configs.report.SensitivityReport.Tornado;
import dbmsim.configs.study.Sensitivity.Swing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Points that are measured against one baseline, and what their assumptions do to their order. */
final class Contest {
  private static final int MOST_TURNS = 3;

  record Entrant(String label, Sensitivity sensitivity) {
    double seconds() {
      return sensitivity.seconds();
    }
  }

  private record Change(String assumption, double factor, double value) {}

  private Contest() {}

  /** Without a baseline, or with nothing else, the plots are of time. */
  static SensitivityReport.Contest report(
      String title, List<Entrant> entrants, Optional<Entrant> baseline) {
    List<Tornado> tornadoes =
        baseline.isEmpty() || entrants.size() == 1
            ? entrants.stream().map(Contest::time).toList()
            : entrants.stream()
                .filter(entrant -> !entrant.equals(baseline.get()))
                .map(entrant -> speedUp(entrant, baseline.get()))
                .toList();
    return new SensitivityReport.Contest(
        title, entrants.size() == 1 ? "" : verdict(entrants), tornadoes);
  }

  private static String verdict(List<Entrant> entrants) {
    List<Entrant> ranked = ImmutableList.sortedCopyOf(comparingDouble(Entrant::seconds), entrants);
    StringBuilder ranking =
        new StringBuilder("The ranking, fastest first, " + ranked.get(0).label());
    for (int i = 1; i < ranked.size(); i++) {
      boolean level = ranked.get(i).seconds() == ranked.get(i - 1).seconds();
      ranking.append(level ? " = " : " > ").append(ranked.get(i).label());
    }
    List<String> turns = new ArrayList<>();
    for (Entrant ahead : ranked) {
      for (Entrant behind : ranked) {
        if (!ahead.equals(behind) && ahead.seconds() <= behind.seconds()) {
          turn(behind, ahead).ifPresent(turns::add);
        }
      }
    }
    if (turns.isEmpty()) {
      boolean whole =
          ranked.stream()
              .flatMap(entrant -> entrant.sensitivity().trials().stream())
              .allMatch(trial -> trial.seconds().isPresent());
      return ranking
          + ", survives halving or doubling any one assumption"
          + (whole ? "." : ", as far as the machines ran.");
    }
    int more = turns.size() - MOST_TURNS;
    return ranking
        + turns.stream().limit(MOST_TURNS).collect(joining("; ", ", does not survive: ", ""))
        + (more > 0 ? "; and " + more + " more of its pairs can turn." : ".");
  }

  /** Names the change that puts the slower point furthest ahead, if any does. */
  private static Optional<String> turn(Entrant behind, Entrant ahead) {
    List<Change> turning =
        changes(behind, ahead).stream().filter(change -> change.value() > 1).toList();
    return turning.stream()
        .max(comparingDouble(Change::value))
        .map(
            best ->
                "%s overtakes %s if %s is %s%s"
                    .formatted(
                        behind.label(),
                        ahead.label(),
                        best.assumption(),
                        Sensitivity.verb(best.factor()),
                        turning.size() == 1
                            ? ""
                            : " (one of " + turning.size() + " such changes)"));
  }

  private static List<Change> changes(Entrant own, Entrant base) {
    return own.sensitivity().swings(base.sensitivity()).stream()
        .map(swing -> new Change(name(swing, own, base), swing.factor(), swing.speedUp()))
        .toList();
  }

  private static String name(Swing swing, Entrant own, Entrant base) {
    return swing.key()
        + switch (swing.side()) {
          case OWN -> " on " + own.label();
          case BASE -> " on " + base.label();
          case BOTH -> " on both";
        };
  }

  private static Tornado speedUp(Entrant own, Entrant base) {
    return tornado(
        own, Optional.of(base.label()), base.seconds() / own.seconds(), changes(own, base));
  }

  private static Tornado time(Entrant own) {
    List<Change> changes =
        own.sensitivity().trials().stream()
            .flatMap(
                trial ->
                    trial
                        .seconds()
                        .map(
                            seconds ->
                                new Change(trial.assumption().key(), trial.factor(), seconds))
                        .stream())
            .toList();
    return tornado(own, Optional.empty(), own.seconds(), changes);
  }

  private static Tornado tornado(
      Entrant own, Optional<String> baseline, double value, List<Change> changes) {
    List<Bar> bars =
        Multimaps.index(changes, Change::assumption).asMap().entrySet().stream()
            .filter(pair -> width(value, pair.getValue()) > 0)
            .sorted(comparingDouble(pair -> -width(value, pair.getValue())))
            .map(pair -> new Bar(pair.getKey(), at(0.5, pair.getValue()), at(2, pair.getValue())))
            .toList();
    Range<Double> range = range(value, changes);
    return new Tornado(
        own.label(), baseline, value, range.lowerEndpoint(), range.upperEndpoint(), bars);
  }

  private static Optional<Double> at(double factor, Collection<Change> changes) {
    return changes.stream()
        .filter(change -> change.factor() == factor)
        .map(Change::value)
        .findFirst();
  }

  private static double width(double value, Collection<Change> changes) {
    Range<Double> range = range(value, changes);
    return range.upperEndpoint() - range.lowerEndpoint();
  }

  private static Range<Double> range(double value, Collection<Change> changes) {
    return Range.encloseAll(
        Stream.concat(Stream.of(value), changes.stream().map(Change::value)).toList());
  }
}
