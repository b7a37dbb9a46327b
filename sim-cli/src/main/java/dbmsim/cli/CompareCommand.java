package dbmsim.cli;

import dbmsim.configs.study.Batch;
import dbmsim.configs.study.Measurement;
import dbmsim.configs.study.Order;
import dbmsim.configs.study.Point;
import dbmsim.configs.study.Results;
import dbmsim.configs.study.Study;
import dbmsim.configs.study.StudyFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim compare}: many runs, one table and one page. */
@Command(
    name = "compare",
    description = "Compare machines, sweep their parameters, or run a study.",
    customSynopsis = {
      "dbmsim compare MACHINE... [--workload WORKLOAD]... [OPTION]...",
      "       dbmsim compare STUDY [MACHINE]... [OPTION]..."
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim compare himod grace conventional --workload wisconsin-abprime",
      "  dbmsim compare grace --workload skewed --vary memory.modules=1,2,4,8 --seeds 3",
      "  dbmsim compare grace conventional --workload skewed --sensitivity",
      "  dbmsim compare my-study.yaml --shard 1/4 --out shared/my-study",
      "  dbmsim compare shared/my-study --collect"
    })
final class CompareCommand extends PluginCommand implements Callable<Integer> {
  private record Shard(int index, int count) {
    static Shard parse(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
      if (parts.matches()) {
        Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        if (shard.index() >= 1 && shard.index() <= shard.count()) {
          return shard;
        }
      }
      throw new BadInputException(
          "--shard " + text + ": expected I/N with I from 1 to N, such as 1/4.");
    }

    List<Point> of(List<Point> points) {
      return IntStream.range(0, points.size())
          .filter(i -> i % count == index - 1)
          .mapToObj(points::get)
          .toList();
    }
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "STUDY|MACHINE",
      description = "Bundled names or files. The first may be a study, or a saved study's folder.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The study's folder. Points saved there are reused. Default: traces/out/compare-NAME.")
  @Nullable Path target;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The most points to run at once. Default: the number of cores.")
  @Nullable Integer jobs;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the Ith of N shares of the points, counting from 1.")
  @Nullable String shard;

  @Option(
      names = "--collect",
      description = "Simulate nothing: gather the saved points, and name those that are missing.")
  boolean collect;

  /** Given to Slurm's jobs: the folder of their {@link Order}. */
  @Option(names = "--submission", hidden = true)
  @Nullable Path submission;

  @Mixin final StudyFlags flags = new StudyFlags();
  @Mixin final SlurmFlags slurm = new SlurmFlags();

  @Override
  public Integer call() throws IOException {
    checkFlags();
    slurm.check(collect || shard != null || jobs != null);
    Optional<Shard> share = Optional.ofNullable(shard).map(Shard::parse);
    Study study = Study.load(names, flags.overrides(), catalog());
    study.warnings().forEach(this::note);
    Path path = target == null ? study.defaultFolder() : target;
    if (collect && !Files.isDirectory(path)) {
      throw new BadInputException(path + ": there is no such folder to collect from.");
    }
    List<Point> points = submission == null ? study.points() : new Order(submission).points(study);
    try (StudyFolder folder = StudyFolder.open(study, path, submission != null)) {
      if (collect) {
        return collect(folder);
      }
      return slurm.wanted
          ? submit(folder)
          : run(folder, share.map(s -> s.of(points)).orElse(points));
    }
  }

  private int submit(StudyFolder folder) throws IOException {
    List<Point> missing = folder.missing();
    if (missing.isEmpty()) {
      note("every point is saved already, so no job is submitted.");
      return collect(folder);
    }
    slurm.submit(folder, missing, out(), err());
    if (missing.stream()
        .anyMatch(point -> folder.saved(point).filter(saved -> !saved.isCurrent()).isPresent())) {
      note(Batch.OTHER_MODEL);
    }
    folder.claim();
    return ExitCode.DONE;
  }

  private int run(StudyFolder folder, List<Point> points) {
    Study study = folder.study();
    Batch.Harvest harvest;
    BatchMonitor monitor = new BatchMonitor(err(), study.name());
    try (monitor) {
      int most = jobs == null ? Runtime.getRuntime().availableProcessors() : jobs;
      harvest = Batch.run(folder, points, most, monitor);
    }
    Results results = new Results(folder, harvest.finished());
    String tally = tally(harvest, points.size());
    boolean fruitful = !harvest.finished().isEmpty();
    if (shard != null) {
      if (fruitful) {
        folder.claim();
      }
      out().println("Shard " + shard + ": " + tally + ".");
      out().println("When all shards are done: " + resume(folder) + " --collect");
    } else if (fruitful || folder.gainsFrom(0)) {
      publish(folder, results, tally);
    } else {
      leave(folder, tally);
    }
    return verdict(results, monitor.code());
  }

  private void checkFlags() {
    if (jobs != null && jobs < 1) {
      throw new BadInputException("--jobs: give a number of at least 1.");
    } else if (collect && shard != null) {
      throw new BadInputException("give either --shard or --collect, not both.");
    }
  }

  private int collect(StudyFolder folder) {
    List<Point> points = folder.study().points();
    List<Measurement> saved =
        ofOneModel(points.stream().map(folder::saved).flatMap(Optional::stream).toList());
    Results results = new Results(folder, saved);
    String tally = saved.size() + " of " + points.size() + " collected";
    if (results.missing().isEmpty()) {
      publish(folder, results, tally);
      if (results.sensitivity().filter(trials -> trials.missing() > 0).isPresent()) {
        note("to run the trials that are missing: " + resume(folder));
        return verdict(results, ExitCode.BAD_INPUT);
      }
      return verdict(results, ExitCode.DONE);
    } else if (!saved.isEmpty() && folder.gainsFrom(saved.size())) {
      publish(folder, results, tally);
    } else {
      leave(folder, tally);
    }
    for (Point point : results.missing()) {
      note(
          point.name()
              + " is missing"
              + (folder.hasRun(point)
                  ? ": its saved run has other inputs, settings or model."
                  : "."));
    }
    note(
        "to run what is missing: "
            + (folder.isClaimed() ? resume(folder) : "the same command without --collect."));
    return verdict(results, ExitCode.BAD_INPUT);
  }

  private String resume(StudyFolder folder) {
    return "dbmsim compare " + folder.studyFile() + pluginFlags();
  }

  /** Any one model's points make a study. Of a mixture, only this build's can be completed. */
  private List<Measurement> ofOneModel(List<Measurement> saved) {
    if (saved.stream().map(Measurement::build).distinct().count() > 1) {
      return saved.stream().filter(Measurement::isCurrent).toList();
    } else if (!saved.stream().allMatch(Measurement::isCurrent)) {
      note("a different build of dbmsim made these points.");
    }
    return saved;
  }

  private void leave(StudyFolder folder, String tally) {
    out().println("Points  " + tally);
    out().println("Files   no results were written to " + folder.path());
    out().flush();
  }

  private void publish(StudyFolder folder, Results results, String tally) {
    folder.write(results, this::note);
    StudyTable.print(out(), results.report());
    results.sensitivity().ifPresent(trials -> SensitivityTable.print(out(), trials.report()));
    out().println("Points  " + tally);
    out().println("Files   " + folder.path().resolve(StudyFolder.RESULTS));
    if (results.sensitivity().isPresent()) {
      out().println("        " + folder.path().resolve(StudyFolder.SENSITIVITY));
    }
    out().println("        " + folder.path().resolve(StudyFolder.REPORT));
    out().flush();
  }

  /** A wrong result outweighs any other failure. */
  private int verdict(Results results, int otherwise) {
    List<String> disagreements = results.disagreements();
    disagreements.forEach(this::note);
    return disagreements.isEmpty() ? otherwise : ExitCode.WRONG_RESULT;
  }

  private static String tally(Batch.Harvest harvest, int total) {
    return tally(new Batch.Count(total, harvest.finished().size(), harvest.reused()))
        + (harvest.trials().total() > 0 ? "; their trials: " + tally(harvest.trials()) : "");
  }

  private static String tally(Batch.Count count) {
    int failed = count.total() - count.finished();
    return (count.finished() - count.reused())
        + " simulated, "
        + count.reused()
        + " reused"
        + (failed > 0 ? ", " + failed + " failed" : "");
  }
}
