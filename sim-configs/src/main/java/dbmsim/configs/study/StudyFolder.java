package dbmsim.configs.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dbmsim.configs.io.AtomicFile;
import dbmsim.configs.io.InputFile;
import dbmsim.configs.io.TextFiles;
import dbmsim.configs.page.Page;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The folder of a study, which shards on several hosts may use at once. Each point has a run folder
 * of its own, and the few shared files are replaced in one step.
 */
public final class StudyFolder {
  public static final String STUDY = "study.yaml";
  public static final String RESULTS = "results.csv";
  public static final String REPORT = RunFolder.REPORT;

  static final String POINTS = "points";

  private final Study study;
  private final Path path;

  private StudyFolder(Study study, Path path) {
    this.study = study;
    this.path = path;
  }

  /** Checks that writing to the folder will do no harm, and saves the study in it. */
  public static StudyFolder open(Study study, Path path) {
    StudyFolder folder = new StudyFolder(study, path);
    try {
      folder.requireReplaceable();
      folder.saveStudy();
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
    return folder;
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

  /** The point's figures, if its folder holds a complete run of just what it asks for now. */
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

  /** Writes {@code results.csv} and {@code report.html}. */
  public void write(Results results, Consumer<String> warnings) {
    try {
      requireReplaceable();
      replace(RESULTS, ResultsCsv.write(results, warnings));
      replace(REPORT, results.report().page().getBytes(UTF_8));
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
  }

  Path folderOf(Point point) {
    return path.resolve(POINTS).resolve(point.name());
  }

  /** A point's folder as seen from the study's. */
  static String link(Point point) {
    return POINTS + "/" + point.name();
  }

  private void saveStudy() throws IOException {
    String text = study.file().text();
    if (isSource()) {
      if (!study.isAsInSource()) {
        throw AtomicFile.refusal(
            studyFile(), "the changed study would overwrite the one that it starts from");
      }
    } else if (!holds(studyFile(), text)) {
      Files.createDirectories(path.resolve(POINTS));
      // They describe another study, and its points remain.
      Files.deleteIfExists(path.resolve(RESULTS));
      Files.deleteIfExists(path.resolve(REPORT));
      replace(STUDY, text.getBytes(UTF_8));
    }
  }

  private boolean isSource() throws IOException {
    return study.source().isPresent()
        && Files.exists(studyFile())
        && Files.isSameFile(study.source().get(), studyFile());
  }

  private void requireReplaceable() throws IOException {
    RunFolder.requireFolder(path.resolve(POINTS));
    if (Files.exists(path.resolve(RunFolder.RUN))) {
      throw AtomicFile.refusal(path, "this is the folder of a single run");
    }
    if (!isSource()) {
      requireOurs(STUDY, StudyFile.MARK);
    }
    requireOurs(RESULTS, ResultsCsv.MARK);
    requireOurs(REPORT, Page.MARK);
    Path results = path.resolve(RESULTS);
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
