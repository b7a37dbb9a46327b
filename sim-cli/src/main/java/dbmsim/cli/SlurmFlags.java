package dbmsim.cli;

import com.google.common.collect.ImmutableSet;
import dbmsim.configs.study.Point;
import dbmsim.configs.study.StudyFolder;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that send a study to a Slurm cluster. */
final class SlurmFlags {
  private static final Pattern LONG_OPTION = Pattern.compile("(?s)(--[a-z][a-z-]*)(=.*)?");
  private static final Pattern THROTTLE = Pattern.compile("--ar(?:r|ra|ray)?=(%[1-9]\\d{0,8})");

  /** What would take the jobs, their logs or their ids out of our hands. */
  private static final ImmutableSet<String> RESERVED =
      ImmutableSet.of(
          "--array",
          "--chdir",
          "--error",
          "--output",
          "--quiet",
          "--test-only",
          "--wait",
          "--wrap");

  @Option(
      names = "--slurm",
      description = "Submit the points as a Slurm job array, and a job that collects them.")
  boolean wanted;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "With --slurm, an option for sbatch, as in --sbatch=--time=30. Repeatable.")
  List<String> options = new ArrayList<>();

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "With --slurm, the most tasks in the array. Default: one for each point.")
  @Nullable Integer tasks;

  /** Refuses flags that would be ignored or break the jobs, given whether local ones are set. */
  void check(boolean localFlags) {
    if (wanted && localFlags) {
      throw new BadInputException(
          "--slurm sets --shard, --collect and --jobs itself. To size the jobs, use --tasks and"
              + " --sbatch=--cpus-per-task=N.");
    }
    if (!wanted && (tasks != null || !options.isEmpty())) {
      throw new BadInputException((tasks == null ? "--sbatch" : "--tasks") + " needs --slurm.");
    }
    if (tasks != null && tasks < 1) {
      throw new BadInputException("--tasks: must be at least 1, not " + tasks + ".");
    }
    for (String option : options) {
      Matcher parts = LONG_OPTION.matcher(option);
      if (!parts.matches()) {
        throw new BadInputException(
            "--sbatch: write '%s' as one long option, as in --sbatch=--partition=short."
                .formatted(option));
      }
      if (!THROTTLE.matcher(option).matches()) {
        requireNotReserved(parts.group(1));
      }
    }
  }

  /** Any beginning of an option's name stands for it in sbatch. */
  private static void requireNotReserved(String name) {
    for (String reserved : RESERVED) {
      if (reserved.startsWith(name)) {
        throw new BadInputException(
            "--sbatch: %s cannot be passed, since dbmsim arranges the jobs and their logs itself.%s"
                .formatted(
                    reserved.equals(name) ? name : name + ", short for " + reserved + ",",
                    reserved.equals("--array")
                        ? " To run at most N tasks at once, write --sbatch=--array=%N."
                        : ""));
      }
    }
  }

  /** Submits some points of the folder's study, and says where its results will be. */
  void submit(StudyFolder folder, List<Point> points, PrintWriter out, PrintWriter err)
      throws IOException {
    List<String> passed = new ArrayList<>();
    String throttle = "";
    for (String option : options) {
      Matcher parts = THROTTLE.matcher(option);
      if (parts.matches()) {
        throttle = parts.group(1);
      } else {
        passed.add(option);
      }
    }
    int wantedTasks = tasks == null ? points.size() : Math.min(points.size(), tasks);
    new SlurmSubmission(new Slurm(System.getenv(), err), folder.path(), passed)
        .submit(folder.study(), points, wantedTasks, throttle, out);
  }
}
