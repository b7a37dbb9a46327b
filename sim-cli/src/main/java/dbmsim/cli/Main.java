package dbmsim.cli;

import com.google.common.collect.ImmutableList;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The {@code dbmsim} command. Results go to standard output, all else to standard error. */
@Command(
    name = "dbmsim",
    description = "Simulates database machines, cycle by cycle.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim run himod",
      "  dbmsim run himod --source a.csv --target b.csv --on key",
      "  dbmsim compare like-for-like",
      "  dbmsim describe himod",
      "  dbmsim run --help"
    })
public final class Main {
  static final ImmutableList<Class<?>> COMMANDS =
      ImmutableList.of(
          RunCommand.class,
          ViewCommand.class,
          TraceCommand.class,
          CompareCommand.class,
          HashesCommand.class,
          ExecCommand.class,
          ReproduceCommand.class,
          ListCommand.class,
          DescribeCommand.class,
          CheckCommand.class,
          SchemaCommand.class,
          ExportCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  public static void main(String[] args) {
    StandardOutput stdout = new StandardOutput(new FileOutputStream(FileDescriptor.out));
    PrintWriter err =
        ConsoleWriter.open(
            new FileOutputStream(FileDescriptor.err), "stderr", System.getProperties(), true);
    int code =
        execute(args, ConsoleWriter.open(stdout, "stdout", System.getProperties(), false), err);
    System.exit(stdout.failure().map(failure -> Failures.report(failure, err)).orElse(code));
  }

  /** Runs one command line in this process, and gives its exit code. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    String[] words = args.length == 0 ? new String[] {"--help"} : args;
    CommandLine top = commandLine(words[0], out, err);
    try {
      return top.execute(words);
    } catch (Error e) { // Picocli's handler sees only exceptions, and a plug-in may fail to link.
      return report(e, top.getParseResult(), err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine commandLine(String first, PrintWriter out, PrintWriter err) {
    CommandLine top = new CommandLine(new Main());
    // Reading every command's annotations would take a tenth of a short run.
    (first.equals("run") ? List.of(RunCommand.class) : COMMANDS).forEach(top::addSubcommand);
    addHelp(top);
    return top.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .registerConverter(Path.class, Main::path)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, args) -> Failures.reportUsage(e, err))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, parsed, err));
  }

  private static int report(Throwable failure, @Nullable ParseResult parsed, PrintWriter err) {
    return parsed != null
            && parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1).getCommand()
                instanceof PluginCommand command
            && command.loaded().isPresent()
        ? Failures.report(failure, command.loaded().get(), err)
        : Failures.report(failure, err);
  }

  /** An empty word, as from an unset shell variable, would mean the working folder. */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new CommandLine.TypeConversionException("the name is empty");
    }
    return Path.of(text);
  }

  private static void addHelp(CommandLine command) {
    CommandLine.Model.CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    spec.versionProvider(new Version());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    command.getSubcommands().values().forEach(Main::addHelp);
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"dbmsim " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
