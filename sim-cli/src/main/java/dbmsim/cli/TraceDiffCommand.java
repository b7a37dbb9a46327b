package dbmsim.cli;

import com.google.common.base.Strings;
import dbmsim.configs.inspect.replay.Change;
import dbmsim.configs.inspect.replay.Difference;
import dbmsim.configs.inspect.replay.Parting;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.inspect.replay.RunDiff;
import dbmsim.core.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim trace diff}: where two saved runs part, and what else differs. */
@Command(
    name = "diff",
    description = "Find the first cycle in which two runs differ. If they do, the exit code is 1.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim trace diff A B", "  dbmsim trace diff A B --signals dbcp0 --context 10"})
final class TraceDiffCommand extends PluginCommand implements Callable<Integer> {
  private static final int MOST_CONTEXT = 10_000;

  @Parameters(index = "0", paramLabel = "A", description = "The folder of a run.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "The folder of another.")
  Path second = Path.of("");

  @Option(
      names = "--signals",
      paramLabel = "GLOB",
      split = ",",
      hideParamSyntax = true,
      description = "Compare only the signals or components that match. Repeatable.")
  List<String> signals = new ArrayList<>();

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "The cycles with a change to show on either side. Default: ${DEFAULT-VALUE}.")
  int context = 3;

  @Override
  public Integer call() {
    if (context < 0 || context > MOST_CONTEXT) {
      throw new BadInputException("--context: give a number from 0 to " + MOST_CONTEXT + ".");
    }
    Consumer<String> notes = this::note;
    RunDiff diff =
        RunDiff.of(
            Replay.open(first, catalog(), notes),
            Replay.open(second, catalog(), notes),
            signals,
            context);
    if (diff.parting().isPresent()) {
      print(out(), diff.parting().get());
    } else if (diff.shared() == 0) {
      out().println("The runs have no signal in common.");
    } else {
      out().println("The runs agree in every cycle. Signals compared: " + diff.shared() + ".");
    }
    if (diff.shared() > 0 && diff.unshared() > 0) {
      out().println();
      out()
          .println(
              "Signals that only one run has, and that were left out: " + diff.unshared() + ".");
    }
    differences(out(), "Parameters that differ:", diff.parameters());
    differences(out(), "Statistics that differ:", diff.statistics());
    return diff.differs() ? ExitCode.DIFFERENT : ExitCode.DONE;
  }

  private static void print(PrintWriter out, Parting parting) {
    out.println(
        "The runs part in cycle "
            + parting.cycle()
            + (parting.signals().isEmpty() ? ", where only one of them ends." : "."));
    differences(out, "Signals that differ:", parting.signals());
    changes(out, "Before, in both:", parting.before());
    // Cycle 0 gives every signal, which would bury the few that differ.
    changes(out, "Then in A:", parting.afterA().stream().filter(c -> c.cycle() > 0).toList());
    changes(out, "Then in B:", parting.afterB().stream().filter(c -> c.cycle() > 0).toList());
  }

  private static void differences(PrintWriter out, String heading, List<Difference> differences) {
    if (!differences.isEmpty()) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("", "A", "B"));
      differences.forEach(row -> rows.add(List.of(row.name(), row.a(), row.b())));
      section(out, heading, rows);
    }
  }

  private static void changes(PrintWriter out, String heading, List<Change> changes) {
    section(
        out,
        heading,
        changes.stream().map(c -> List.of(Long.toString(c.cycle()), c.name(), c.text())).toList());
  }

  /** Unlike {@link Columns}, this never wraps, since the spaces in a key are part of it. */
  private static void section(PrintWriter out, String heading, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    out.println();
    out.println(heading);
    int left = rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0) + 2;
    int middle = rows.stream().mapToInt(row -> row.get(1).length()).max().orElse(0) + 2;
    for (List<String> row : rows) {
      out.println(
          "  "
              + Strings.padEnd(row.get(0), left, ' ')
              + Strings.padEnd(row.get(1), middle, ' ')
              + row.get(2));
    }
  }
}
