package dbmsim.configs.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.io.MoreFiles;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.input.io.FolderLock;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.io.Staging;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.configs.report.page.Page;
import dbmsim.configs.run.ModelDigest;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The folder of a study, which shards on several hosts may use at once. Each point has a run folder
 * of its own, and the few shared files are replaced in one step. Any other study is locked out.
 *
 * <p>What an earlier study left stays until there is something to put in its place.
 */
public final class StudyFolder implements AutoCloseable {
  public static final String STUDY = "study.yaml";
  public static final String RESULTS = "results.csv";
  public static final String SENSITIVITY = "sensitivity.csv";
  public static final String REPORT = RunFolder.REPORT;

  static final String POINTS = "points";

  private final Study study;
  private final Path path;
  private final String text;
  private final boolean queued;
  private final FolderLock lock;

  /** Whether the folder's {@code study.yaml} is known to stand for this study. */
  private boolean claimed;

  private StudyFolder(Study study, Path path, boolean queued) throws IOException {
    this.study = study;
    this.path = path;
    this.queued = queued;
    text = study.text();
    AtomicFile.requireFolder(path.resolve(POINTS));
    if (study.file().sensitivity()) {
      AtomicFile.requireFolder(path.resolve(TrialFolder.NAME));
    }
    lock =
        FolderLock.tryShared(path, ModelDigest.current() + text)
            .orElseThrow(
                () ->
                    AtomicFile.refusal(
                        path,
                        "another study, or another build of dbmsim, is writing to this folder"));
  }

  /**
   * Locks the folder, and checks that writing to it will do no harm. Nothing is saved yet.
   *
   * @param queued whether this is a job that has waited in a queue. It leaves alone a {@code
   *     study.yaml} that the user wrote, and may have edited since.
   */
  public static StudyFolder open(Study study, Path path, boolean queued) {
    try {
      StudyFolder folder = new StudyFolder(study, path, queued);
      try {
        folder.claimed = folder.holdsThisStudy();
        folder.requireReplaceable();
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
      return folder;
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
  }

  @Override
  public void close() {
    lock.close();
  }

  /** Makes this the folder's study. Another's results go, and its points remain. */
  public synchronized void claim() {
    attempt(
        () -> {
          // Another shard may have been the first.
          if (!claimed && !holds(studyFile(), text)) {
            removeResults();
            replace(STUDY, text.getBytes(UTF_8));
          }
        });
    claimed = true;
  }

  /** Whether {@link #studyFile} stands for this study. */
  public synchronized boolean isClaimed() {
    return claimed;
  }

  /** Claims a folder that no study has, so that it can be resumed from its first point on. */
  void claimIfVacant() {
    if (!Files.exists(studyFile())) {
      claim();
    }
  }

  /** Notes that a point has been written, in place of a finished one if {@code replaced}. */
  synchronized void wrote(Point point, boolean replaced) {
    claim();
    attempt(
        () -> {
          if (replaced) {
            removeResults();
          }
          // Inputs that have moved are found by way of the old points, which are going.
          if (!point.inputs().isEmpty() && TextFiles.startsWith(studyFile(), StudyFile.MARK)) {
            String saved = Files.readString(studyFile());
            if (!saved.equals(text)
                && !point.inputs().stream().allMatch(in -> saved.contains(in.path().toString()))) {
              replace(STUDY, text.getBytes(UTF_8));
            }
          }
        });
  }

  public Study study() {
    return study;
  }

  public Path path() {
    return path;
  }

  /** The file that repeats the study from any working folder. */
  public Path studyFile() {
    return path.resolve(STUDY);
  }

  /**
   * The point's figures, if its folder holds a complete run of just what it asks for now, by any
   * model.
   */
  public Optional<Measurement> saved(Point point) {
    Path folder = folderOf(point);
    try {
      boolean current =
          Files.isRegularFile(folder.resolve(RunFolder.STATS))
              && Files.isRegularFile(folder.resolve(RunFolder.REPORT))
              && isRunOf(point, folder.resolve(RunFolder.RUN));
      return current ? Optional.of(Measurement.read(point, folder)) : Optional.empty();
    } catch (IOException | BadInputException damaged) {
      return Optional.empty();
    }
  }

  /** The same, after waiting for any other shard that is moving its run of the point in. */
  Optional<Measurement> savedOnceSettled(Point point) {
    try {
      FolderLock settled = FolderLock.await(folderOf(point));
      try (settled) {
        return saved(point);
      }
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
  }

  /** Whether the point's folder holds a complete run of anything. */
  public boolean hasRun(Point point) {
    return Files.exists(folderOf(point).resolve(RunFolder.STATS));
  }

  /** The points that this build has yet to simulate, or some of whose trials. */
  public List<Point> missing() {
    TrialFolder trials = new TrialFolder(this);
    return study.points().stream()
        .filter(
            point ->
                saved(point).filter(Measurement::isCurrent).isEmpty()
                    || !trials.trialsOf(point).stream().allMatch(trials::reuse))
        .toList();
  }

  /** Whether results for so many points would displace no other study, and no fuller results. */
  public synchronized boolean gainsFrom(int points) {
    Path results = path.resolve(RESULTS);
    if (!Files.exists(results)) {
      return claimed || !Files.exists(studyFile());
    }
    try (Stream<String> lines = Files.lines(results, ISO_8859_1)) {
      return claimed && points > lines.count() - 1;
    } catch (IOException e) {
      throw TextFiles.unreadable(results, e);
    }
  }

  /** Claims the folder, and writes its tables and {@code report.html}. */
  public void write(Results results, Consumer<String> warnings) {
    attempt(
        () -> {
          requireReplaceable();
          byte[] table = ResultsCsv.write(results, warnings);
          byte[] page =
              results
                  .report()
                  .page(results.sensitivity().map(SensitivityResults::report))
                  .getBytes(UTF_8);
          claim();
          replace(RESULTS, table);
          if (results.sensitivity().isPresent()) {
            replace(SENSITIVITY, results.sensitivity().get().csv());
          } else {
            removeSensitivity();
          }
          replace(REPORT, page);
          if (results.missing().isEmpty()) {
            removeLeftovers();
          }
        });
  }

  Path folderOf(Point point) {
    return path.resolve(POINTS).resolve(point.name());
  }

  /** A point's folder as seen from the study's. */
  static String link(Point point) {
    return POINTS + "/" + point.name();
  }

  private void attempt(Staging.Moves work) {
    try {
      work.run();
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
  }

  /** A kill just after a point was saved leaves hidden files that no later run of it will meet. */
  private void removeLeftovers() throws IOException {
    Staging.removeAbandoned(path.resolve(POINTS));
    if (study.file().sensitivity() && Files.isDirectory(path.resolve(TrialFolder.NAME))) {
      Staging.removeAbandoned(path.resolve(TrialFolder.NAME));
    }
    for (Point point : study.points()) {
      Path folder = folderOf(point);
      if (MoreFiles.listFiles(folder).stream()
          .anyMatch(file -> String.valueOf(file.getFileName()).startsWith("."))) {
        RunFolder.whileLocked(folder, () -> Staging.removeAbandoned(folder));
      }
    }
  }

  private void removeResults() throws IOException {
    Files.deleteIfExists(path.resolve(RESULTS));
    Files.deleteIfExists(path.resolve(REPORT));
    removeSensitivity();
  }

  private void removeSensitivity() throws IOException {
    if (hasSensitivity()) {
      Files.deleteIfExists(path.resolve(SENSITIVITY));
    }
  }

  /** A study without sensitivity leaves a user's own file of that name alone. */
  private boolean hasSensitivity() {
    Path file = path.resolve(SENSITIVITY);
    return Files.exists(studyFile())
        && Files.isRegularFile(file, NOFOLLOW_LINKS)
        && TextFiles.startsWith(file, SensitivityResults.MARK);
  }

  private boolean holdsThisStudy() throws IOException {
    if (isSource()) {
      boolean same = study.isAsInSource();
      if (!same && !study.onlyAddsSensitivity()) {
        throw AtomicFile.refusal(
            studyFile(), "the changed study would overwrite the one that it starts from");
      }
      return same;
    } else if (!Files.isRegularFile(studyFile())) {
      return false;
    } else if (!TextFiles.startsWith(studyFile(), StudyFile.MARK)) {
      return queued;
    }
    try {
      // It may be of an older format, or name its inputs where they once were.
      return holds(studyFile(), text)
          || Study.load(studyFile().toString(), study.catalog()).text().equals(text);
    } catch (BadInputException unusable) {
      return false;
    }
  }

  private boolean isSource() throws IOException {
    return study.source().isPresent()
        && Files.exists(studyFile())
        && Files.isSameFile(study.source().get(), studyFile());
  }

  private void requireReplaceable() throws IOException {
    if (Files.exists(path.resolve(RunFolder.RUN))) {
      throw AtomicFile.refusal(path, "this is the folder of a single run");
    }
    if (!isSource() && !queued) {
      requireOurs(STUDY, StudyFile.MARK);
    }
    requireOurs(RESULTS, ResultsCsv.MARK);
    requireOurs(REPORT, Page.MARK);
    requireNoInput(path.resolve(RESULTS));
    if (study.file().sensitivity() || hasSensitivity()) {
      requireOurs(SENSITIVITY, SensitivityResults.MARK);
      requireNoInput(path.resolve(SENSITIVITY));
    }
  }

  private void requireNoInput(Path results) throws IOException {
    for (Point point : study.points()) {
      for (InputFile input : point.inputs()) {
        if (Files.exists(results)
            && Files.exists(input.path())
            && Files.isSameFile(input.path(), results)) {
          throw AtomicFile.refusal(results, "the study would overwrite its own input");
        }
      }
    }
  }

  private void requireOurs(String name, String mark) {
    Path file = path.resolve(name);
    // Asked in this order, a file that another shard is adding or removing is never refused.
    if (Files.exists(file, NOFOLLOW_LINKS)
        && !(Files.isRegularFile(file, NOFOLLOW_LINKS)
            && TextFiles.startsWith(file, mark)
            && Files.exists(studyFile()))
        && Files.exists(file, NOFOLLOW_LINKS)) {
      throw AtomicFile.refusal(
          file, "the study would overwrite this file, which is not a saved study's");
    }
  }

  /** Equal text is the usual case, and the quick one. */
  private static boolean isRunOf(Point point, Path file) throws IOException {
    return holds(file, RunFile.write(point.spec(), point.inputs()))
        || RunFile.read(file).isRunOf(point.spec(), point.inputs());
  }

  private static boolean holds(Path file, String text) throws IOException {
    return Files.isRegularFile(file)
        && Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8));
  }

  private void replace(String name, byte[] bytes) throws IOException {
    AtomicFile.replace(path.resolve(name), out -> out.write(bytes));
  }
}
