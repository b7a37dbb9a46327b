package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.Runner;
import dbmsim.core.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Runs the given points of a study and then their trials, skipping those that are saved already.
 */
public final class Batch {
  /** Hears how a batch is doing, from any of its threads. */
  public interface Listener {
    void progress(double share, int finished, int total);

    void warn(String warning);

    void failed(Point point, Throwable cause);
  }

  /** How many runs there were, how many finished, and how many of those had been saved before. */
  public record Count(int total, int finished, int reused) {}

  /**
   * What a batch gave.
   *
   * @param reused how many of the finished points had been saved before
   * @param trials the runs that {@link Sensitivity} added
   */
  public record Harvest(ImmutableList<Measurement> finished, int reused, Count trials) {}

  /** What to say of saved points that cannot be reused only because of what made them. */
  public static final String OTHER_MODEL =
      "points that a different build of dbmsim saved are simulated again, as its model may differ.";

  private final StudyFolder folder;
  private final Listener listener;
  private final Map<String, Measurement> finished = new ConcurrentHashMap<>();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private Batch(StudyFolder folder, Listener listener) {
    this.folder = folder;
    this.listener = listener;
  }

  public static Harvest run(StudyFolder folder, List<Point> points, int jobs, Listener listener) {
    folder.claimIfVacant();
    Batch batch = new Batch(folder, listener);
    Count plain = Crew.run(batch.new Points(), points, jobs, listener, batch::warn);
    ImmutableList<Measurement> finished =
        points.stream()
            .map(point -> batch.finished.get(point.name()))
            .filter(Objects::nonNull)
            .collect(toImmutableList());
    TrialFolder trials = new TrialFolder(folder);
    List<Point> added =
        finished.stream().flatMap(one -> trials.trialsOf(one.point()).stream()).toList();
    return new Harvest(
        finished, plain.reused(), Crew.run(trials, added, jobs, listener, batch::warn));
  }

  /** Gives each point a run folder. */
  private final class Points implements Crew.Work {
    @Override
    public boolean reuse(Point point) {
      Optional<Measurement> saved = folder.saved(point);
      if (saved.isPresent() && saved.get().isCurrent()) {
        finished.put(point.name(), saved.get());
        return true;
      }
      saved.ifPresent(outdated -> warn(OTHER_MODEL));
      return false;
    }

    @Override
    public void simulate(Point point, Dataset data, Consumer<Execution> observer) {
      boolean replaces = folder.hasRun(point);
      Runner.toFolder(point.spec(), data, folder.folderOf(point), observer, Batch.this::warn);
      folder.wrote(point, replaces);
      Measurement saved =
          folder
              .saved(point)
              .or(() -> folder.savedOnceSettled(point))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "its input or its folder changed while the study ran. Run the study"
                              + " again."));
      finished.put(point.name(), saved);
    }
  }

  private void warn(String warning) {
    if (warned.add(warning)) {
      listener.warn(warning);
    }
  }
}
