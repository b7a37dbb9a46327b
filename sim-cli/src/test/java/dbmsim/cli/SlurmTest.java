package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What needs no cluster. */
final class SlurmTest {
  @TempDir Path folder;

  @Test
  void takesTheLowerOfTheTwoArrayLimits() throws IOException {
    String size = "MaxArraySize            = 1001\n";
    assertThat(Slurm.mostTasks(size)).isEqualTo(1001);
    assertThat(Slurm.mostTasks(size + "SchedulerParameters = defer,max_array_tasks=50\n"))
        .isEqualTo(50);
    assertThrows(IOException.class, () -> Slurm.mostTasks("MaxJobCount = 10\n"));
  }

  @Test
  void saysThatSbatchIsMissing() {
    Map<String, String> environment = Map.of("PATH", folder.toString());
    PrintWriter err = new PrintWriter(new StringWriter());
    assertThat(assertThrows(BadInputException.class, () -> new Slurm(environment, err)))
        .hasMessageThat()
        .contains("sbatch is not on the PATH");
  }

  // The flags are checked apart from the command, so that a lapse cannot reach a user's cluster.
  @Test
  void refusesFlagsThatWouldBeIgnoredOrBreakTheJobs() {
    assertThat(refusal("--sbatch=--time=5")).isEqualTo("--sbatch needs --slurm.");
    assertThat(refusal("--tasks=2")).isEqualTo("--tasks needs --slurm.");
    assertThat(refusal("--slurm", "--tasks=0")).contains("at least 1");
    assertThat(refusal("--slurm", "--sbatch=-p short")).contains("as one long option");
    assertThat(refusal("--slurm", "--sbatch=--array=1-9")).contains("--array cannot be passed");
    assertThat(refusal("--slurm", "--sbatch=--arr=1-9%2")).contains("--sbatch=--array=%N");
    assertThat(refusal("--slurm", "--sbatch=--out=log")).contains("short for --output");
    assertThat(refusal("--slurm", "--sbatch=--test")).contains("short for --test-only");
    SlurmFlags flags =
        CommandLine.populateCommand(
            new SlurmFlags(), "--slurm", "--sbatch=--array=%2", "--sbatch=--wait-all-nodes=1");
    flags.check(false);
    assertThrows(BadInputException.class, () -> flags.check(true));
  }

  private static String refusal(String... args) {
    SlurmFlags flags = CommandLine.populateCommand(new SlurmFlags(), args);
    return String.valueOf(
        assertThrows(BadInputException.class, () -> flags.check(false)).getMessage());
  }
}
