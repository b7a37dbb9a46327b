package dbmsim.cli;

import dbmsim.configs.inspect.explain.CriticalPath;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.report.page.Json;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dbmsim trace explain}: a saved run's critical path. */
@Command(
    name = "explain",
    description = "Find the critical path of a saved run, and the parameters that govern it.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim trace explain DIR", "  dbmsim trace explain DIR --json"})
final class TraceExplainCommand extends PluginCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The folder of a run.")
  Path folder = Path.of("");

  @Option(names = "--json", description = "Print every part and state of the path, as JSON.")
  boolean json;

  @Override
  public Integer call() {
    Replay run = Replay.open(folder, catalog(), this::note);
    CriticalPath path;
    try (ProgressLine progress = ProgressLine.on(err(), "explain")) {
      path = CriticalPath.of(run, progress);
    }
    if (json) {
      out().print(Json.pretty(path));
    } else {
      PathTable.print(out(), run.spec(), path);
    }
    out().flush();
    return ExitCode.DONE;
  }
}
