package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** A program that we did not write. Without it a test skips; with CI=true it fails instead. */
public final class OutsideTool {
  private static final int MOST_SECONDS = 120;

  private final Path program;

  private OutsideTool(Path program) {
    this.program = program;
  }

  /** Finds {@code name} on the PATH, or ends the test naming the package that has it. */
  public static OutsideTool require(String name, String debianPackage) {
    for (String folder : Splitter.on(File.pathSeparatorChar).split(System.getenv("PATH"))) {
      Path program = Path.of(folder, name);
      if (Files.isRegularFile(program) && Files.isExecutable(program)) {
        return new OutsideTool(program);
      }
    }
    return missing(name + " is not on the PATH; install the package " + debianPackage);
  }

  /** Ends the test for want of a tool. */
  public static OutsideTool missing(String reason) {
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason);
    }
    return Assumptions.abort(reason);
  }

  public Path path() {
    return program;
  }

  /** Runs the program in {@code folder}, insists that it succeeds, and gives its output. */
  public String run(Path folder, Object... args) throws IOException, InterruptedException {
    return runExpecting(0, folder, args);
  }

  /** The same, for a program that must end with {@code code}. */
  public String runExpecting(int code, Path folder, Object... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    Path out = Files.createTempFile("dbmsim-tool", ".out");
    Path err = Files.createTempFile("dbmsim-tool", ".err");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertWithMessage("%s ends in time", command)
          .that(process.waitFor(MOST_SECONDS, TimeUnit.SECONDS))
          .isTrue();
      assertWithMessage(
              "%s said: %s%s",
              command, Files.readString(err), Ascii.truncate(Files.readString(out), 500, "..."))
          .that(process.exitValue())
          .isEqualTo(code);
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
