package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

final class MainTest {
  @Test
  void noArgumentsGiveTheHelp() {
    assertThat(dbmsim().expect(0).out()).contains("dbmsim run himod");
  }

  @Test
  void tellsItsVersion() {
    assertThat(dbmsim("--version").expect(0).out()).startsWith("dbmsim ");
  }

  @Test
  void everyCommandHasAVersionAndHelpWithExamples() {
    Main.COMMANDS.forEach(type -> checkHelp("", type));
  }

  private static void checkHelp(String above, Class<?> type) {
    Command command = type.getAnnotation(Command.class);
    String name = above + command.name();
    if (!command.helpCommand()) {
      assertThat(dbmsim((Object[]) (name + " --help").split(" ")).expect(0).out())
          .containsMatch("Examples?:\\s+dbmsim " + name);
      assertThat(dbmsim((Object[]) (name + " --version").split(" ")).expect(0).out())
          .isEqualTo(dbmsim("--version").out());
    }
    for (Class<?> below : command.subcommands()) {
      checkHelp(name + " ", below);
    }
  }

  @Test
  void suggestsTheNearestCommandOrOption() {
    assertThat(dbmsim("hlep").refusal()).contains("unknown command 'hlep'. Did you mean 'help'?");
    assertThat(dbmsim("--verison").refusal()).contains("Did you mean '--version'?");
  }

  @Test
  void eachFailureHasItsExitCode() {
    assertThat(report(new BadInputException("a.csv:3: bad")))
        .isEqualTo(new Invocation(2, "", "dbmsim: a.csv:3: bad"));
    assertThat(report(new StalledException("deadlock")))
        .isEqualTo(new Invocation(4, "", "dbmsim: deadlock"));
    assertThat(report(new OutOfMemoryError()).expect(2).err()).contains("DBMSIM_JAVA_OPTS=-Xmx");
    assertThat(report(new IllegalStateException("oops")).expect(70).err()).contains("\tat ");
  }

  @Test
  void aClosedPipeIsQuietButAFullDiskIsNot() {
    assertThat(failureAfter("Broken pipe")).isEmpty();
    assertThat(failureAfter("No space left on device").orElseThrow())
        .hasMessageThat()
        .isEqualTo("cannot write to standard output: No space left on device");
  }

  private static Optional<IOException> failureAfter(String cause) {
    StandardOutput output =
        new StandardOutput(
            new OutputStream() {
              @Override
              public void write(int value) throws IOException {
                throw new IOException(cause);
              }
            });
    new PrintWriter(output, true, UTF_8).println("lost");
    return output.failure();
  }

  private static Invocation report(Throwable failure) {
    StringWriter err = new StringWriter();
    int code = Failures.report(failure, new PrintWriter(err));
    return new Invocation(code, "", err.toString().strip());
  }
}
