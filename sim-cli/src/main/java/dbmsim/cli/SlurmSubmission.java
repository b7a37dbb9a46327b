package dbmsim.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dbmsim.configs.input.plugin.Plugins;
import dbmsim.configs.study.Order;
import dbmsim.configs.study.Point;
import dbmsim.configs.study.Study;
import dbmsim.configs.study.StudyFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Submits points of a study as an array of shards and a job that collects them: both or neither.
 */
final class SlurmSubmission {
  private final Slurm slurm;
  private final Path results;
  private final List<String> userOptions;

  /** The results go to {@code results}, the study's folder. */
  SlurmSubmission(Slurm slurm, Path results, List<String> userOptions) {
    this.slurm = slurm;
    this.results = results.toAbsolutePath();
    this.userOptions = userOptions;
  }

  /** The {@code throttle} is empty, or Slurm's {@code %N} for at most N tasks at once. */
  void submit(Study study, List<Point> points, int wantedTasks, String throttle, PrintWriter out)
      throws IOException {
    int limit = slurm.mostTasks();
    if (limit == 0) {
      throw new BadInputException(
          "--slurm: this cluster allows no job arrays. Submit jobs that use --shard I/N instead.");
    }
    int tasks = Math.min(wantedTasks, limit);
    Path folder = newFolder();
    Path collect;
    Slurm.Job array;
    try {
      Order order = new Order(folder);
      order.write(study, points);
      SlurmScript script = new SlurmScript(folder);
      List<String> compare =
          compare(order, Plugins.copy(study.catalog(), folder.resolve("plugins")));
      collect = script.write("collect.sh", compare, "--collect");
      String shard = "--jobs \"$cpus\" --shard \"$((SLURM_ARRAY_TASK_ID + 1))/" + tasks + "\"";
      List<String> options = options("dbmsim", folder, "task-%a.log");
      options.add("--array=0-" + (tasks - 1) + throttle);
      array = slurm.submit("the job array", options, script.write("task.sh", compare, shard));
    } catch (IOException e) {
      discard(folder);
      throw e;
    }
    Slurm.Job collector = submitCollector(array, folder, collect);
    out.printf(
        Locale.ROOT,
        "array job       %s (points: %d, tasks: %d)%n",
        array.id(),
        points.size(),
        tasks);
    out.println("collecting job  " + collector.id());
    out.println("logs            " + folder);
    out.println(
        "results         " + results.resolve(StudyFolder.RESULTS) + ", when both have ended");
  }

  private Slurm.Job submitCollector(Slurm.Job array, Path folder, Path script) throws IOException {
    List<String> options = options("dbmsim-collect", folder, "collect.log");
    options.addAll(array.clusterOptions());
    // Unlike afterok, afterany collects what there is when some tasks have failed.
    options.add("--dependency=afterany:" + array.id());
    try {
      return slurm.submit("the collecting job", options, script);
    } catch (IOException refusal) {
      String cause = String.valueOf(refusal.getMessage()).replaceFirst("\\.$", "");
      try {
        slurm.cancel(array);
      } catch (IOException e) {
        throw new IOException(
            "%s. Cancel array job %s yourself, since %s"
                .formatted(cause, array.id(), e.getMessage()),
            e);
      }
      discard(folder);
      throw new IOException(cause + ". Array job " + array.id() + " is cancelled.", refusal);
    }
  }

  private List<String> compare(Order order, List<Path> plugins) {
    List<String> words =
        Lists.newArrayList(
            "compare",
            order.studyFile().toString(),
            "--submission",
            order.folder().toString(),
            "--out",
            results.toString());
    plugins.forEach(jar -> words.add("--plugin=" + jar));
    return words;
  }

  private static void discard(Path folder) throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    Path parent = requireNonNull(folder.getParent());
    if (MoreFiles.listFiles(parent).isEmpty()) {
      Files.delete(parent);
    }
  }

  /** Our defaults, then the user's options, then those that the jobs rely on. */
  private List<String> options(String jobName, Path folder, String log) {
    List<String> options =
        new ArrayList<>(List.of("--job-name=" + jobName, "--nodes=1", "--ntasks=1"));
    options.addAll(userOptions);
    options.add("--chdir=" + folder);
    options.addAll(Slurm.logOptions(folder, log));
    return options;
  }

  /** Each submission has a folder of its own, because an earlier one's jobs may still wait. */
  private Path newFolder() throws IOException {
    Path parent = Files.createDirectories(results.resolve("slurm"));
    int number = 1;
    while (Files.exists(parent.resolve(Integer.toString(number)))) {
      number++;
    }
    return Files.createDirectory(parent.resolve(Integer.toString(number)));
  }
}
