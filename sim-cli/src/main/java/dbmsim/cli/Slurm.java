package dbmsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dbmsim.core.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's client commands: {@code scontrol}, {@code sbatch} and {@code scancel}. */
final class Slurm {
  private static final Pattern ARRAY_SIZE = Pattern.compile("(?m)^MaxArraySize\\s*=\\s*(\\d+)");
  private static final Pattern ARRAY_TASKS = Pattern.compile("\\bmax_array_tasks=(\\d+)");
  private static final Pattern JOB = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

  /** These would reshape our jobs, or pass the memory of a job that we run in off as theirs. */
  private static final ImmutableSet<String> NOT_INHERITED =
      ImmutableSet.of("SBATCH_ARRAY_INX", "SBATCH_WAIT", "SLURM_MEM_PER_CPU", "SLURM_MEM_PER_NODE");

  /** A submitted job. Slurm names its cluster only where there is a choice. */
  record Job(String id, Optional<String> cluster) {
    /** The options that direct another command to this job's cluster. */
    List<String> clusterOptions() {
      return cluster.map(name -> "--clusters=" + name).stream().toList();
    }
  }

  private final Map<String, String> environment;
  private final PrintWriter warnings;

  Slurm(Map<String, String> environment, PrintWriter warnings) {
    this.environment = Maps.filterKeys(environment, name -> !NOT_INHERITED.contains(name));
    this.warnings = warnings;
    List.of("sbatch", "scontrol", "scancel").forEach(this::find);
  }

  /** The most tasks that an array may have, if they are numbered from 0. */
  int mostTasks() throws IOException {
    return mostTasks(run("scontrol", List.of("show", "config"), "cannot read Slurm's limits"));
  }

  static int mostTasks(String config) throws IOException {
    Matcher size = ARRAY_SIZE.matcher(config);
    if (!size.find()) {
      throw new IOException("'scontrol show config' does not give MaxArraySize.");
    }
    int most = Integer.parseInt(size.group(1));
    Matcher tasks = ARRAY_TASKS.matcher(config);
    return tasks.find() ? Math.min(most, Integer.parseInt(tasks.group(1))) : most;
  }

  /** Submits {@code script}, which messages call {@code what}. Of two options, the later wins. */
  Job submit(String what, List<String> options, Path script) throws IOException {
    List<String> args = new ArrayList<>(List.of("--parsable"));
    args.addAll(options);
    args.add(script.toString());
    String reply = run("sbatch", args, "sbatch refused " + what);
    Matcher job = JOB.matcher(reply);
    if (!job.find()) {
      throw new IOException("sbatch gave no job id for " + what + ": " + oneLine(reply));
    }
    return new Job(job.group(1), Optional.ofNullable(job.group(2)));
  }

  void cancel(Job job) throws IOException {
    List<String> args = new ArrayList<>(job.clusterOptions());
    args.add(job.id());
    run("scancel", args, "scancel failed");
  }

  /** The options that send a job's output to {@code pattern}, such as task-%a.log, in a folder. */
  static List<String> logOptions(Path folder, String pattern) {
    String path = folder.toString();
    if (!path.contains("\\")) {
      return List.of("--output=" + path.replace("%", "%%") + "/" + pattern);
    }
    // A backslash anywhere turns all % symbols off, so an array's tasks must share one file.
    return List.of(
        "--output=" + path.replace("\\", "\\\\") + "/" + pattern.replace("%a", "all"),
        "--open-mode=append");
  }

  private Path find(String name) {
    return Splitter.on(File.pathSeparatorChar)
        .splitToStream(environment.getOrDefault("PATH", ""))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--slurm: %s is not on the PATH. Run this on a cluster's login node."
                        .formatted(name)));
  }

  private String run(String name, List<String> args, String failure) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(find(name).toString());
    builder.command().addAll(args);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Path errors = Files.createTempFile("dbmsim-" + name, ".err");
    try {
      Process process = builder.redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      int code = process.onExit().join().exitValue();
      String said = new String(Files.readAllBytes(errors), UTF_8);
      if (code != 0) {
        String cause = oneLine((said + out).replace(name + ": error: ", ""));
        throw new IOException(failure + ": " + (cause.isEmpty() ? "exit code " + code : cause));
      }
      said.lines().forEach(warnings::println);
      return out;
    } finally {
      Files.delete(errors);
    }
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s*\\R\\s*", "; ");
  }
}
