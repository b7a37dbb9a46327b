package dbmsim.configs.study;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.Hashing;
import dbmsim.configs.input.io.AtomicFile;
import dbmsim.configs.run.Dataset;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.ModelDigest;
import dbmsim.configs.run.RunFile;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the endings of a study's {@link Sensitivity} trials. Each is a file of one line, named by a
 * digest of the model and of the run, so shards never clash and no outdated one is ever read.
 */
final class TrialFolder implements Crew.Work {
  static final String NAME = "trials";

  private static final Pattern LINE =
      Pattern.compile("(verified|wrong) (\\d+\\.\\d+(?:E-?\\d+)?)\n|refused (.*)\n");

  private final StudyFolder folder;
  private final Path path;

  TrialFolder(StudyFolder folder) {
    this.folder = folder;
    path = folder.path().resolve(NAME);
  }

  /** The runs to add for a point, without those whose value the machine refuses outright. */
  List<Point> trialsOf(Point point) {
    List<Point> trials = new ArrayList<>();
    for (Variation variation : folder.study().variations(point)) {
      Assumption assumption = variation.assumption();
      String name =
          point.name() + " with " + assumption.key() + "=" + assumption.times(variation.factor());
      variation
          .varied()
          .ifPresent(spec -> trials.add(new Point(name, point.place(), spec, point.inputs())));
    }
    return trials;
  }

  /** The saved trials that the same model made as the point. */
  Sensitivity read(Measurement plain) {
    Point point = plain.point();
    ImmutableList<Sensitivity.Trial> trials =
        folder.study().variations(point).stream()
            .flatMap(one -> one.trial(spec -> read(file(plain.model(), spec, point))).stream())
            .collect(toImmutableList());
    return new Sensitivity(plain.seconds(), trials);
  }

  private static Optional<Ending> read(Path file) {
    Matcher line;
    try {
      line = LINE.matcher(Files.readString(file));
    } catch (IOException absent) {
      return Optional.empty();
    }
    if (!line.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        line.group(3) != null
            ? new Ending.Refused(line.group(3))
            : new Ending.Timed(
                Double.parseDouble(line.group(2)), line.group(1).equals("verified")));
  }

  @Override
  public boolean reuse(Point trial) {
    return read(file(trial)).isPresent();
  }

  @Override
  public void simulate(Point trial, Dataset data, Consumer<Execution> observer) {
    if (!trial.spec().machine().inputs().stream().allMatch(trial.inputs()::contains)
        || !trial.inputs().containsAll(data.inputs())) {
      throw new BadInputException("its input changed while the study ran. Run the study again.");
    }
    Ending ending = Sensitivity.attempt(trial.spec(), data, observer);
    String line =
        ending instanceof Ending.Timed timed
            ? (timed.verified() ? "verified " : "wrong ") + timed.seconds()
            : "refused " + ((Ending.Refused) ending).cause();
    try {
      Files.createDirectories(path);
      AtomicFile.replace(file(trial), out -> out.write((line + "\n").getBytes(UTF_8)));
    } catch (IOException e) {
      throw RunFolder.unwritable(path, e);
    }
    folder.claim();
  }

  private Path file(Point trial) {
    return file(ModelDigest.with(trial.spec().plugins()), trial.spec(), trial);
  }

  private Path file(String model, RunSpec spec, Point point) {
    String run = model + RunFile.write(spec, point.inputs());
    return path.resolve(Hashing.murmur3_128().hashString(run, UTF_8) + ".txt");
  }
}
