package dbmsim.configs.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What queued jobs are to do: a copy of the study, and the points to run. It is kept apart from the
 * study's own files, which may change while the jobs wait.
 */
public record Order(Path folder) {
  private static final String POINTS = "points.txt";

  public void write(Study study, List<Point> points) throws IOException {
    Files.writeString(studyFile(), study.text());
    Files.write(folder.resolve(POINTS), Lists.transform(points, Order::line));
  }

  public Path studyFile() {
    return folder.resolve(StudyFolder.STUDY);
  }

  /**
   * The points to run, given the study as loaded from {@link #studyFile}.
   *
   * @throws BadInputException if a file that they read has changed since
   */
  public List<Point> points(Study study) {
    Path file = folder.resolve(POINTS);
    Set<String> lines;
    try {
      lines = new HashSet<>(Files.readAllLines(file));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    List<Point> points = study.points().stream().filter(p -> lines.contains(line(p))).toList();
    if (points.size() < lines.size()) {
      throw new BadInputException(
          studyFile() + ": an input has changed since this study was submitted. Submit it again.");
    }
    return points;
  }

  private static String line(Point point) {
    String checksums = String.join("", Lists.transform(point.inputs(), InputFile::sha256));
    return Hashing.sha256().hashString(checksums, UTF_8) + "  " + point.name();
  }
}
