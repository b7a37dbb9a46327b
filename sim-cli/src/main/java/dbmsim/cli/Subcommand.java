package dbmsim.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command the two streams that {@link Main} has set up. */
abstract class Subcommand {
  @Spec private @Nullable CommandSpec commandSpec;

  final CommandSpec commandSpec() {
    return requireNonNull(commandSpec);
  }

  /** For results. */
  final PrintWriter out() {
    return commandSpec().commandLine().getOut();
  }

  /** For progress, warnings and errors. */
  final PrintWriter err() {
    return commandSpec().commandLine().getErr();
  }

  final void note(String text) {
    err().println("dbmsim: " + text);
  }
}
