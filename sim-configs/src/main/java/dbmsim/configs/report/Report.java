package dbmsim.configs.report;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.report.page.Json;
import dbmsim.configs.report.page.Page;
import dbmsim.core.machine.Diagram;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Sampler;
import dbmsim.core.model.Simulation;
import dbmsim.core.relation.Relation;
import dbmsim.core.signal.TraceSink;
import dbmsim.core.trace.Timeline;
import dbmsim.core.unit.Frequency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Watches a whole run, or a replayed window of one, and makes its page. */
public final class Report {
  /**
   * What the page is about.
   *
   * @param folder the run's folder; empty if the page lies in it, so that equal runs give equal
   *     pages wherever they are written
   */
  public record Subject(
      String machine,
      String workload,
      Optional<String> sql,
      String folder,
      Diagram diagram,
      Optional<Ending> ending) {}

  /** How a run ended, unless it stalled. */
  public record Ending(
      long cycles, long loadCycles, long rows, boolean verified, List<Operator> operators) {}

  private record Data(
      boolean live,
      Subject subject,
      double clockHz,
      String clock,
      Bottleneck bottleneck,
      List<String> notes,
      Optional<Preview> preview,
      Activity activity,
      List<Figure> figures,
      List<Profile> profiles,
      List<Waveform.Data> waveforms) {}

  /** Sampling costs time for each part, so a larger machine starts with wider bins. */
  private static final long BIN_CYCLES_A_PART = 16;

  private static final int MOST_NOTES = 20;
  private static final int WAVEFORM_CHARACTERS = 1_800_000;
  private static final int OPERATE_CHARACTERS = 300_000;

  private final Simulation simulation;
  private final Frequency clock;
  private final Timeline timeline;
  private final Waveform waveform = new Waveform(WAVEFORM_CHARACTERS);
  private final Waveform operateWaveform = new Waveform(OPERATE_CHARACTERS);

  /** Starts at cycle {@code from}, up to which the simulation must have run. */
  public Report(Simulation simulation, long from, long finestBin) {
    this.simulation = simulation;
    clock = simulation.clock();
    timeline = new Timeline(simulation, from, finestBin);
  }

  /** For a simulation that has not begun. */
  public static Report ofWholeRun(Simulation simulation) {
    return new Report(simulation, 0, BIN_CYCLES_A_PART * Math.max(1, simulation.parts().size()));
  }

  /** The names that the page's scripts expect in its data. */
  static ImmutableList<String> dataNames() {
    return Json.namesOf(Data.class);
  }

  /** To be added to the execution. */
  public Sampler sampler() {
    return timeline;
  }

  /** To be given the traced window. */
  public TraceSink waveform() {
    return waveform;
  }

  /** May be given a later window, from the operate phase. */
  public TraceSink operateWaveform() {
    return operateWaveform;
  }

  /** The page for the cycles before {@code end}. Only a whole run has a result and profiles. */
  public String page(Subject subject, long end, List<String> notes, Optional<Relation> result) {
    timeline.close(end);
    Activity activity = Activity.of(timeline);
    return Page.of(
        "run/run.html",
        new Data(
            false,
            subject,
            clock.base().toDouble(),
            clock.text(),
            Bottleneck.of(activity.usage(), end - timeline.from()),
            notes.subList(0, Math.min(MOST_NOTES, notes.size())),
            result.map(Preview::of),
            activity,
            simulation.figures(),
            result.isPresent() ? Profile.of(simulation) : List.of(),
            Stream.of(waveform, operateWaveform).flatMap(kept -> kept.data().stream()).toList()));
  }
}
