package dbmsim.cli;

import com.google.common.collect.Lists;
import dbmsim.configs.input.plugin.PluginFailure;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.plugin.Plugins;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import dbmsim.core.Suggestions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Turns whatever ended a command into one message and an exit code. */
final class Failures {
  private Failures() {}

  /** Reports a failure for which the catalog's plug-ins may be to blame. */
  static int report(Throwable failure, Catalog catalog, PrintWriter err) {
    int code =
        report(PluginFailure.in(failure, catalog).map(Throwable.class::cast).orElse(failure), err);
    List<String> loaded = Lists.transform(Plugins.jarsOf(catalog), PluginJar::name);
    if (code == ExitCode.INTERNAL_ERROR && !loaded.isEmpty()) {
      say(err, "the cause may also be in a plug-in: " + String.join(", ", loaded) + ".", code);
    }
    return code;
  }

  static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof BadInputException
        || failure instanceof IOException
        || failure instanceof InvalidPathException) {
      return say(err, failure.getMessage(), ExitCode.BAD_INPUT);
    } else if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return report(unchecked.getCause(), err);
    } else if (failure instanceof StalledException) {
      return say(err, failure.getMessage(), ExitCode.STALLED);
    } else if (failure instanceof OutOfMemoryError) {
      return say(err, outOfMemory(), ExitCode.BAD_INPUT);
    }
    say(err, "internal error. This is a bug in dbmsim; please report it.", ExitCode.INTERNAL_ERROR);
    failure.printStackTrace(err);
    return ExitCode.INTERNAL_ERROR;
  }

  /** Reports a mistake on the command line, without burying it under the whole help text. */
  static int reportUsage(CommandLine.ParameterException mistake, PrintWriter err) {
    CommandLine.Model.CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String problem = String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      problem = unknownWord(unmatched.getUnmatched().get(0), command);
    }
    String sentence = problem.endsWith(".") || problem.endsWith("?") ? problem : problem + ".";
    return say(
        err, sentence + " See '" + command.qualifiedName() + " --help'.", ExitCode.BAD_INPUT);
  }

  private static String unknownWord(String word, CommandLine.Model.CommandSpec command) {
    if (word.startsWith("-")) {
      String option = word.replaceFirst("=.*", "");
      List<String> options =
          command.options().stream().map(CommandLine.Model.OptionSpec::longestName).toList();
      if (option.equals("--workload") && command.positionalParameters().size() == 2) {
        return "here the workload follows the machine, without --workload.";
      }
      return "unknown option '" + option + "'. " + Suggestions.hint(option, options);
    } else if (command.subcommands().isEmpty()) {
      return "'"
          + word
          + "' is one argument too many."
          + (word.endsWith(".csv") && command.findOption("--source") != null
              ? " To join two files, use --source, --target and --on."
              : "");
    }
    return "unknown command '"
        + word
        + "'. "
        + Suggestions.hint(word, command.subcommands().keySet());
  }

  private static String outOfMemory() {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    return String.format(
        Locale.ROOT,
        "out of memory in a heap of %d MiB. Raise it, for example with DBMSIM_JAVA_OPTS=-Xmx%dg,"
            + " or use less data.",
        mebibytes,
        mebibytes / 512 + 1);
  }

  private static int say(PrintWriter err, @Nullable String message, int code) {
    err.println("dbmsim: " + message);
    return code;
  }
}
