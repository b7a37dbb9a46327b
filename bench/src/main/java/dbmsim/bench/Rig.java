package dbmsim.bench;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.errorprone.annotations.FormatMethod;
import dbmsim.configs.run.RunStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole processes, as a user would see them, in a scratch folder. */
final class Rig implements AutoCloseable {
  /** A timed {@code dbmsim run}. */
  record Run(double seconds, RunStatistics statistics) {
    double cyclesPerSecond() {
      return statistics.cycles() / seconds;
    }
  }

  private static final int REPEATS = 3;

  /** A run that takes longer is not repeated. */
  private static final double LONG_SECONDS = 10;

  private final Path root;
  private final Path scratch = Files.createTempDirectory("dbmsim-bench");

  Rig(Path root) throws IOException {
    this.root = root.toAbsolutePath();
  }

  Path root() {
    return root;
  }

  Path scratch() {
    return scratch;
  }

  /** The best of three runs: start-up, data, simulation, verification and files. */
  Run run(String heap, String arguments) throws IOException, InterruptedException {
    return run(heap, Splitter.on(' ').splitToList(arguments));
  }

  Run run(String heap, List<String> arguments) throws IOException, InterruptedException {
    return run(heap, arguments, REPEATS);
  }

  Run once(String heap, String arguments) throws IOException, InterruptedException {
    return run(heap, Splitter.on(' ').splitToList(arguments), 1);
  }

  private Run run(String heap, List<String> arguments, int most)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("run");
    List<String> command =
        new ArrayList<>(List.of(root.resolve("dbmsim").toString(), "run", "--out", out.toString()));
    command.addAll(arguments);
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("DBMSIM_JAVA_OPTS", "-Xmx" + heap);
    double best = Double.MAX_VALUE;
    for (int i = 0; i < most && isDue(i, best); i++) {
      best = Math.min(best, time(process));
    }
    return new Run(best, RunStatistics.read(out.resolve("stats.json")));
  }

  /** The seconds that the best of three studies takes, each in a new folder. */
  double compare(String arguments) throws IOException, InterruptedException {
    Path out = scratch.resolve("study");
    List<String> command =
        new ArrayList<>(
            List.of(root.resolve("dbmsim").toString(), "compare", "--out", out.toString()));
    Splitter.on(' ').split(arguments).forEach(command::add);
    double best = Double.MAX_VALUE;
    for (int i = 0; isDue(i, best); i++) {
      best = Math.min(best, time(new ProcessBuilder(command)));
      MoreFiles.deleteRecursively(out, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return best;
  }

  /** The seconds that the best of three runs of a command takes. */
  double best(Object... command) throws IOException, InterruptedException {
    ProcessBuilder process = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    double best = Double.MAX_VALUE;
    for (int i = 0; isDue(i, best); i++) {
      best = Math.min(best, time(process));
    }
    return best;
  }

  /** The seconds that a process takes. It keeps standard error, and so its progress bar. */
  private double time(ProcessBuilder process) throws IOException, InterruptedException {
    process
        .directory(scratch.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT);
    long start = System.nanoTime();
    int code = process.start().waitFor();
    if (code != 0) {
      throw new IOException(process.command() + " ended with code " + code);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  @FormatMethod
  void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private static boolean isDue(int repeat, double best) {
    return repeat == 0 || (repeat < REPEATS && best < LONG_SECONDS);
  }
}
